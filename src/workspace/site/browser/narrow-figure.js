/* exported narrowFigure */

/**
 * Lays a figure out again for a phone: panels in one column, the legend below, and long labels on several lines.
 * The title is left to the page, and the height leaves out the legend, which only Plotly can measure.
 */
function narrowFigure(figure, width) {
  const { data, layout } = structuredClone(figure);
  const CHARACTER_WIDTH = 6.6;
  /** In pixels: a panel's title, and the labels under a panel. */
  const [ABOVE, BELOW] = [34, 60];

  function wrapped(text, room) {
    if (typeof text !== "string" || text.includes("<")) return text;
    const lines = [];
    for (const word of text.split(" ")) {
      const longer = `${lines.at(-1)} ${word}`;
      const fits = longer.replace(/&#?\w+;/g, "&").length * CHARACTER_WIDTH <= room;
      if (lines.length > 0 && fits) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines.join("<br>");
  }

  function wrapAxis(axis, room) {
    if (axis?.title?.text) axis.title.text = wrapped(axis.title.text, room);
  }

  /** Names of bars would otherwise leave the bars no room. Gives the height that they need. */
  function wrapCategories(axis) {
    const names = [...new Set(data.flatMap(({ y }) => (Array.isArray(y) ? y : [])))];
    if (names.length === 0 || axis.tickvals || !names.every((name) => typeof name === "string")) return 0;
    Object.assign(axis, { tickvals: names, ticktext: names.map((name) => wrapped(name, 0.36 * width)) });
    return names.length * (10 + 14 * Math.max(...axis.ticktext.map((text) => text.split("<br>").length)));
  }

  const axisNumber = (reference) => reference?.slice(1) ?? "";
  const panels = [...new Set(data.map(({ xaxis }) => axisNumber(xaxis)))].sort((a, b) => a - b);
  const isStackable =
    layout.xaxis !== undefined &&
    layout.images === undefined &&
    data.every(({ xaxis, yaxis }) => axisNumber(xaxis) === axisNumber(yaxis)) &&
    panels.every((n) => layout[`xaxis${n}`] && layout[`yaxis${n}`] && !layout[`yaxis${n}`].overlaying);

  // The first panel's title must clear Plotly's buttons.
  const top = layout.annotations?.length > 0 ? ABOVE + 24 : ABOVE;

  if (isStackable) {
    const isBare = layout.xaxis.visible === false;
    const isToScale = isBare || layout.yaxis?.scaleanchor !== undefined;
    const below = isBare ? 10 : BELOW;
    const categories = panels.length === 1 ? wrapCategories(layout[`yaxis${panels[0]}`]) : 0;
    const inner = Math.max(categories, isToScale ? width - (isBare ? 0 : 60) : 0.68 * width);
    const total = panels.length * (ABOVE + inner + below) - ABOVE - below;
    panels.forEach((n, p) => {
      const upper = 1 - (p * (ABOVE + inner + below)) / total;
      Object.assign(layout[`xaxis${n}`], { anchor: `y${n}`, domain: [0, 1] });
      Object.assign(layout[`yaxis${n}`], {
        anchor: `x${n}`,
        domain: [Math.max(0, upper - inner / total), upper],
      });
      wrapAxis(layout[`xaxis${n}`], categories > 0 ? 0.5 * width : width - 110);
      wrapAxis(layout[`yaxis${n}`], inner);
    });
    delete layout.grid;
    layout.height = total + top + below;
    layout.margin = { l: isBare ? 8 : 44, r: 12, t: top, b: below };
  } else {
    // Pictures shrink with the width, but axes need most of their height.
    const scale = layout.images ? width / (layout.width ?? 700) : 0.75;
    layout.height = Math.max(280, scale * (layout.height ?? 450));
    layout.margin = { l: layout.images ? 8 : 44, r: 12, t: ABOVE, b: layout.images ? 8 : BELOW };
  }
  for (const note of layout.annotations ?? []) note.text = wrapped(note.text, width - 70);
  for (const trace of data) trace.name &&= wrapped(trace.name, width - 70);
  layout.font = { ...layout.font, size: 11 };
  layout.legend = { orientation: "h", xref: "container", x: 0, yref: "container", y: 0, yanchor: "bottom" };
  layout.legend.maxheight = 2000;
  delete layout.title;
  return { data, layout };
}
