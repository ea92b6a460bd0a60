import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = ["chromium", "chromium-browser"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((candidate) => existsSync(candidate));
  if (!path) throw new Error("These tests need chromium on PATH. On Debian: apt-get install chromium");
  return path;
}

/** The caller closes it. Playwright itself turns off the browser's background requests. */
export const launchBrowser = () =>
  chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });

const isLocal = ({ protocol, hostname }) =>
  ["file:", "data:", "blob:", "about:"].includes(protocol) || ["127.0.0.1", "localhost"].includes(hostname);

/**
 * A page in a context of its own, made with Playwright's `options`. A request that would leave the machine is
 * stopped, and its address is added to `outside`. `errors` gathers uncaught exceptions and the console's errors,
 * which include whatever a content security policy refused.
 */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext(options);
  const [outside, errors] = [[], []];
  const isOutside = (url) => !isLocal(url);
  await context.route(isOutside, (route) => {
    outside.push(route.request().url());
    return route.abort();
  });
  await context.routeWebSocket(isOutside, (socket) => {
    outside.push(socket.url());
    return socket.close();
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return { page, outside, errors };
}
