// Draws the layouts made by pipeflow_nb/display/drawing.py, in the browser and at build time.
import { arrow, dot, frame, line, plot, ruleX, ruleY, text } from "@observablehq/plot";

const CHART_WIDTH = 640;
const NARROWEST_CHART = 400; // Below this a chart is scaled down, so that its labels keep apart.

const paint = (colour) => (colour.startsWith("#") ? colour : `var(--pf-${colour})`);
const dashes = ({ dash, width }) =>
  ({ dashed: `${3.5 * width} ${2.2 * width}`, dotted: `${width} ${1.8 * width}` })[dash];
const points = (marks) => marks.flatMap((mark, z) => mark.x.map((x, i) => [x, mark.y[i], z]));
const series = { z: (point) => point[2] };

// Each takes a run of marks that share one style, since Plot's cost is mostly per mark.
const SHAPES = {
  line: (marks, style) =>
    line(points(marks), {
      ...series,
      stroke: paint(style.colour),
      strokeWidth: style.width,
      strokeDasharray: dashes(style),
      strokeLinecap: style.dash === "solid" ? "round" : "butt",
    }),
  points: (marks, style) =>
    dot(points(marks), {
      r: style.radius,
      fill: paint(style.hollow ? "paper" : style.colour),
      stroke: paint(style.colour),
      strokeWidth: 1.2,
    }),
  area: (marks, style) =>
    line(points(marks), {
      ...series,
      curve: "linear-closed",
      fill: paint(style.colour),
      fillOpacity: style.opacity,
      stroke: style.outline ? paint(style.outline) : "none",
      strokeWidth: 1.5,
    }),
  arrow: (marks, style) => {
    const ends = marks.map(({ x, y }) => [x[0], y[0], x[1], y[1]]);
    const reversed = style.both ? ends.map(([a, b, c, d]) => [c, d, a, b]) : [];
    return arrow([...ends, ...reversed], {
      x1: "0",
      y1: "1",
      x2: "2",
      y2: "3",
      stroke: paint(style.colour),
      strokeWidth: style.width,
      headLength: (1.5 * (4.5 + 1.5 * style.width)) / style.width,
      headAngle: 50,
    });
  },
  label: (marks, style, { sketch }) =>
    text(marks, {
      x: (mark) => mark.x[0],
      y: (mark) => mark.y[0],
      text: "text",
      fill: paint(style.colour),
      stroke: sketch ? "none" : paint("paper"),
      strokeWidth: 3,
      fontSize: style.size,
      lineHeight: 1.15,
      textAnchor: style.anchor,
      dx: style.dx,
      dy: -style.dy,
      rotate: -style.angle,
    }),
};

function shapes(drawing) {
  const within = (value, { domain: [low, high] }) => {
    const slack = 1e-5 * Math.min(high - low, Math.abs(value));
    return low - slack <= value && value <= high + slack;
  };
  const runs = [];
  for (const mark of drawing.marks) {
    if (mark.type === "label" && !(within(mark.x[0], drawing.x) && within(mark.y[0], drawing.y))) continue;
    const { x, y, text: _, label, ...style } = mark;
    const key = JSON.stringify(style);
    if (runs.at(-1)?.key === key) runs.at(-1).marks.push(mark);
    else runs.push({ key, style, marks: [mark] });
  }
  return runs.map(({ style, marks }) => {
    const shape = SHAPES[style.type](marks, style, drawing);
    if (!drawing.sketch && style.type !== "label") shape.clip = "frame";
    return shape;
  });
}

function axes({ x, y }, marginLeft) {
  const grid = (key, strokeOpacity) => [ruleX(x[key], { strokeOpacity }), ruleY(y[key], { strokeOpacity })];
  return [
    grid("minor_ticks", 0.06),
    grid("ticks", 0.16),
    frame({ stroke: paint("grey") }),
    text(x.tick_labels, { x: x.ticks, frameAnchor: "bottom", dy: 17, fontSize: 12 }),
    text(y.tick_labels, { y: y.ticks, frameAnchor: "left", textAnchor: "end", dx: -6, fontSize: 12 }),
    text([x.label], { frameAnchor: "bottom", dy: 38 }),
    text([y.label], { frameAnchor: "left", textAnchor: "middle", rotate: -90, dx: 9 - marginLeft }),
  ];
}

function setSubscripts(element, makeSubscript) {
  const pieces = element.textContent.split(/_\{([^{}]*)\}/);
  if (pieces.length > 1) element.replaceChildren(...pieces.map((piece, i) => makeSubscript(piece, i)));
}

function drawSvg(drawing, width, document) {
  const scale = ({ domain, log }) => ({ domain, type: log ? "log" : "linear", axis: null });
  const marginLeft = drawing.margin_left;
  const svg = plot({
    document,
    className: "pf-plot",
    width,
    height: drawing.height,
    x: scale(drawing.x),
    y: scale(drawing.y),
    ...(drawing.sketch ? { margin: 0 } : { marginLeft, marginRight: 20, marginTop: 10, marginBottom: 44 }),
    marks: [drawing.sketch ? null : axes(drawing, marginLeft), shapes(drawing)],
  });
  // Plot's own style element would make the browser restyle the whole page at every redraw.
  svg.querySelector("style").remove();
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", drawing.alt);
  for (const element of svg.querySelectorAll("text, tspan")) {
    if (element.firstElementChild) continue;
    setSubscripts(element, (piece, i) => {
      const span = document.createElementNS(svg.namespaceURI, "tspan");
      span.textContent = piece;
      if (i % 2) span.setAttribute("font-size", "75%");
      if (i) span.setAttribute("dy", i % 2 ? "3.5" : "-3.5");
      return span;
    });
  }
  return svg;
}

function caption(document, tag, className, words) {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = words;
  setSubscripts(element, (piece, i) => Object.assign(document.createElement(i % 2 ? "sub" : "span"), { textContent: piece }));
  return element;
}

function legend(entries, document) {
  const list = caption(document, "div", "pf-legend", "");
  for (const entry of entries) {
    const swatch = caption(document, "span", `pf-swatch pf-swatch-${entry.type}`, "");
    const style = {
      line: `border-top:${Math.min(entry.width, 4)}px ${entry.dash}`,
      points: entry.hollow ? "" : "background:currentColor",
      area: `background:currentColor;opacity:${entry.opacity}`,
    }[entry.type];
    swatch.setAttribute("style", `color:${paint(entry.colour)};${style}`);
    const item = caption(document, "span", "pf-legend-item", "");
    item.append(swatch, caption(document, "span", "", entry.label));
    list.append(item);
  }
  return list;
}

/** Replace `holder`'s content with the figure. `room` is the width available, in pixels. */
export function drawFigure(holder, drawing, room = CHART_WIDTH) {
  const document = holder.ownerDocument;
  const width = drawing.width ?? Math.max(NARROWEST_CHART, Math.min(room, CHART_WIDTH));
  holder.replaceChildren(
    ...(drawing.title ? [caption(document, "p", "pf-figure-title", drawing.title)] : []),
    ...(drawing.legend.length ? [legend(drawing.legend, document)] : []),
    drawSvg(drawing, width, document),
  );
}

/** The figure as the text of an SVG file, in its light colours, with its legend below it. */
export function figureFile(drawing, palette) {
  const svg = drawSvg(drawing, CHART_WIDTH, document);
  const height = drawing.height + 30;
  const add = (tag, attributes) => {
    const element = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) if (value !== undefined) element.setAttribute(name, value);
    return svg.appendChild(element);
  };
  svg.prepend(add("rect", { width: "100%", height: "100%", fill: paint("paper") }));
  drawing.legend.forEach((entry, index) => {
    const [x, y, colour] = [30 + 150 * index, height - 14, paint(entry.colour)];
    if (entry.type === "points") add("circle", { cx: x + 11, cy: y, r: entry.radius, fill: colour });
    else add("path", { d: `M${x} ${y}h22`, stroke: colour, "stroke-width": entry.width, "stroke-dasharray": dashes(entry) });
    add("text", { x: x + 28, y: y + 4, "text-anchor": "start" }).textContent = entry.label;
  });
  svg.setAttribute("height", height);
  svg.setAttribute("viewBox", `0 0 ${CHART_WIDTH} ${height}`);
  svg.setAttribute("font-size", 13);
  svg.setAttribute("color", paint("ink"));
  const file = new XMLSerializer().serializeToString(svg);
  return file.replace(/var\(--pf-(\w+)\)/g, (_, name) => palette[name]);
}

const drawn = new WeakMap();

/** Draw to fit `holder`, again whenever its width changes, and not at all if nothing changed. */
export function showFigure(holder, drawing) {
  const key = JSON.stringify(drawing);
  const state = drawn.get(holder) ?? { room: CHART_WIDTH, key: holder.firstChild ? key : "" };
  if (!drawn.has(holder)) {
    drawn.set(holder, state);
    new ResizeObserver(([{ contentRect }]) => {
      const room = Math.min(Math.round(contentRect.width), CHART_WIDTH);
      if (!room || room === state.room) return;
      state.room = room;
      // A redraw changes the height, which must not happen inside the observer's own callback.
      if (!state.drawing.sketch) requestAnimationFrame(() => drawFigure(holder, state.drawing, room));
    }).observe(holder);
  }
  if (key !== state.key) drawFigure(holder, drawing, state.room);
  Object.assign(state, { key, drawing });
}

/** Show these drawings in `strip`, reusing its figure holders. */
export function showFigures(strip, drawings) {
  while (strip.children.length > drawings.length) strip.lastChild.remove();
  while (strip.children.length < drawings.length) strip.append(caption(strip.ownerDocument, "div", "pf-figure", ""));
  drawings.forEach((drawing, index) => showFigure(strip.children[index], drawing));
}
