"""What `marginlab lab` asks of Jupyter. This folder comes first in JUPYTER_CONFIG_PATH."""

import os
import signal
import threading

c = get_config()

# Set here, since other users of the machine can read a command line.
c.IdentityProvider.token = os.environ["JUPYTER_TOKEN"]
c.ServerApp.allow_remote_access = False
c.ServerApp.base_url = "/"
c.ServerApp.certfile = ""
c.ServerApp.keyfile = ""

# Each of these would otherwise ask a server outside.
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"

c.MappingKernelManager.default_kernel_name = "tslab"
# tslab sends a message for every line that a cell prints.
c.ZMQChannelsWebsocketConnection.iopub_msg_rate_limit = 10_000
c.ContentsManager.hide_globs.append("node_modules")


def stop_with_marginlab():
    """marginlab holds the other end of standard input, so this returns however marginlab ends."""
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)


if os.environ.pop("MARGINLAB_HOLDS_STDIN", None):
    threading.Thread(target=stop_with_marginlab, daemon=True).start()
