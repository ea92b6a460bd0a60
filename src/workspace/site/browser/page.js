/* global unpack */

// Comforts of every page. Each page is complete without them.
{
  function setUpTheme(button) {
    const root = document.documentElement;
    const isDark = () =>
      root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const label = () => (button.textContent = isDark() ? "Light theme" : "Dark theme");
    const remembered = (action) => {
      try {
        return action(localStorage);
      } catch {
        // Some browsers give a file no storage. The choice then lasts for this page.
        return null;
      }
    };
    const stored = remembered((storage) => storage.getItem("marginlab-theme"));
    if (stored) root.dataset.theme = stored;
    button.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      remembered((storage) => storage.setItem("marginlab-theme", root.dataset.theme));
      label();
    });
    label();
    button.hidden = false;
  }

  function setUpFolding(button) {
    const cells = [...document.querySelectorAll(".cell > details.code")];
    if (!button || cells.length === 0) return;
    const areAllOpen = () => cells.every((cell) => cell.open);
    const label = () => (button.textContent = areAllOpen() ? "Fold all code" : "Show all code");
    button.addEventListener("click", () => {
      const open = !areAllOpen();
      for (const cell of cells) cell.open = open;
    });
    for (const cell of cells) cell.addEventListener("toggle", label);
    label();
    button.hidden = false;
  }

  function openContentsBesideText(contents) {
    if (!contents) return;
    const wide = matchMedia("(min-width: 76rem)");
    const follow = () => (contents.open = wide.matches);
    wide.addEventListener("change", follow);
    follow();
  }

  /** A box with nothing to scroll need not be a stop for the Tab key. */
  function skipBoxesThatFit() {
    const observer = new ResizeObserver((entries) => {
      for (const { target: box } of entries) {
        const overflows = box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;
        box.tabIndex = overflows ? 0 : -1;
      }
    });
    // Formulas change their size when their fonts arrive.
    document.fonts.ready.then(() =>
      document.querySelectorAll(".scroll").forEach((box) => observer.observe(box)),
    );
  }

  /** From a file URL, a browser ignores `download` and shows a notebook as text. So the page has a copy to save. */
  function setUpNotebookLink(copy) {
    if (!copy || location.protocol !== "file:") return;
    const link = copy.previousElementSibling;
    link.addEventListener("click", async (event) => {
      event.preventDefault();
      const href = URL.createObjectURL(await unpack(copy).blob());
      Object.assign(document.createElement("a"), { href, download: link.download }).click();
    });
  }

  setUpNotebookLink(document.querySelector("script[data-packed=notebook]"));
  setUpTheme(document.querySelector(".masthead .theme"));
  setUpFolding(document.querySelector(".summary .fold"));
  openContentsBesideText(document.querySelector("nav.contents details"));
  skipBoxesThatFit();
}
