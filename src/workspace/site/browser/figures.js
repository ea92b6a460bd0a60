/* global narrowFigure, Plotly, unpack */

// Puts an interactive figure in the place of each stored picture, once it comes near the screen.
{
  const NARROW = 600;
  const plotlyAddress = document.currentScript.dataset.plotly;
  const CONFIG = {
    displaylogo: false,
    showSendToCloud: false,
    showTips: false,
    modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d", "toImage"],
  };
  let loading;

  async function loadPlotly() {
    const script = document.createElement("script");
    if (!plotlyAddress) {
      // A single page carries Plotly packed. The page's policy knows the hash of what comes out.
      script.textContent = await unpack(document.querySelector("script[data-packed=plotly]")).text();
      return document.head.append(script);
    }
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(script, { src: plotlyAddress, onload, onerror }));
    });
  }

  function element(tag, properties) {
    return Object.assign(document.createElement(tag), properties);
  }

  async function plotInto(plot, figure, width) {
    const { data, layout } = width < NARROW ? narrowFigure(figure, width) : structuredClone(figure);
    // The title's lines were broken for the full width.
    if (layout.title?.text && width < layout.width)
      layout.title.font = { size: (15 * width) / layout.width, ...layout.title.font };
    layout.width = width;
    // Whole names, since Plotly would cut one in the middle of an escaped character.
    layout.hoverlabel = { namelength: -1, ...layout.hoverlabel };
    // A finger on a figure must still scroll the page. The buttons turn dragging on.
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    await Plotly.newPlot(plot, data, layout, { ...CONFIG, displayModeBar: width < NARROW || "hover" });
    const legend = plot.querySelector(".legend .bg");
    if (width >= NARROW || !legend) return;
    const room = Number(legend.getAttribute("height"));
    await Plotly.relayout(plot, { height: layout.height + room });
  }

  function setUpFigure(frame) {
    const sheet = frame.querySelector(".sheet");
    const still = sheet.firstElementChild;
    const heading = element("p", { className: "heading", textContent: frame.getAttribute("aria-label") });
    const plot = element("div", { className: "plot" });
    let [drawnWidth, queue] = [0, Promise.resolve()];

    async function draw() {
      const figure = JSON.parse(frame.querySelector("script").textContent);
      const width = Math.min(sheet.clientWidth, Math.max(NARROW, figure.layout.width ?? Infinity));
      if (width === drawnWidth || width === 0) return;
      try {
        await (loading ??= loadPlotly());
        heading.hidden = width >= NARROW;
        sheet.append(heading, plot);
        await plotInto(plot, figure, width);
        drawnWidth = width;
        frame.classList.add("drawn");
      } catch (error) {
        frame.classList.remove("drawn");
        console.error("The stored picture stays, as the figure could not be drawn.", error);
      }
    }

    if (still.src?.startsWith("data:image/svg")) {
      const link = { className: "download", href: still.src, download: `${frame.dataset.name}.svg` };
      frame.querySelector(".actions").append(element("a", { ...link, textContent: "SVG" }));
    }
    const nearness = new IntersectionObserver(
      (entries) => {
        if (entries.at(-1).isIntersecting) queue = queue.then(draw);
      },
      { rootMargin: "300px 0px" },
    );
    // Observing anew asks again, so after a change of width only the figures in sight are drawn at once.
    new ResizeObserver(() => {
      nearness.unobserve(frame);
      nearness.observe(frame);
    }).observe(sheet);
  }

  document.querySelectorAll(".figure:has(> script)").forEach(setUpFigure);
}
