// The squared sheet of the Draw panel: it shows the parts that Python lists, and says what is under a pointer.
const SQUARE = 40;
const LINE = 11;
const MARGIN = 0.65; // Squares, for the names and captions of nodes on the edge.

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function distanceToLeg(point, from, to) {
  const along = [to[0] - from[0], to[1] - from[1]];
  const share = ((point[0] - from[0]) * along[0] + (point[1] - from[1]) * along[1]) / (distance(from, to) ** 2 || 1);
  return distance(point, from.map((start, axis) => start + along[axis] * Math.min(Math.max(share, 0), 1)));
}

function nearest(parts, reach, distanceTo) {
  return parts.filter((part) => distanceTo(part) <= reach).sort((a, b) => distanceTo(a) - distanceTo(b))[0];
}

export class Sheet {
  constructor() {
    [this.drawing, this.ghost] = [shape("g", {}), shape("g", { class: "pad-ghost" })];
    this.svg = shape("svg", { class: "pad-sheet", role: "img", "aria-label": "The drawing. The text box holds the same network." }, this.drawing, this.ghost);
  }

  pixels = ([x, y]) => [x * SQUARE, -y * SQUARE];

  /** Where a pointer is, in squares from the lower left corner. */
  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x / SQUARE, -y / SQUARE];
  }

  /** The nearest point of the grid, or undefined well off the sheet. */
  snapped(point) {
    const limits = [this.view.grid.columns, this.view.grid.rows];
    const snapped = point.map((value, axis) => Math.min(Math.max(Math.round(value), 0), limits[axis]));
    return distance(point, snapped) <= 1 ? snapped : undefined;
  }

  nodeAt(point, reach = 0.6) {
    return nearest(this.view.nodes, reach, (node) => distance(point, node.at));
  }

  /** A finger is wide, so a near miss counts, unless it is on something else. */
  partAt(point) {
    const toLink = ({ path }) => Math.min(...path.slice(1).map((corner, leg) => distanceToLeg(point, path[leg], corner)));
    return this.nodeAt(point, 0.35) ?? nearest(this.view.links, 0.35, toLink) ?? this.nodeAt(point);
  }

  show(view, marked) {
    this.view = view;
    const { columns, rows } = view.grid;
    const box = [-MARGIN, -rows - MARGIN, columns + 2 * MARGIN, rows + 2 * MARGIN];
    this.svg.setAttribute("viewBox", box.map((each) => each * SQUARE).join(" "));
    const lines = (count, line) => Array.from({ length: count + 1 }, (_, index) => line(index * SQUARE)).join("");
    const squares = lines(columns, (x) => `M${x} 0V${-rows * SQUARE}`) + lines(rows, (y) => `M0 ${-y}H${columns * SQUARE}`);
    const group = (part, marks) => shape("g", { "data-part": part.key, class: `pad-${part.kind}${part.key === marked ? " pad-marked" : ""}` }, ...marks);
    this.drawing.replaceChildren(
      shape("path", { class: "pad-squares", d: squares }),
      ...view.links.map((link) => group(link, this.linkMarks(link, link.key === marked))),
      ...view.nodes.map((node) => group(node, this.nodeMarks(node))),
    );
  }

  /** The arrow of a pump, or of the selected pipe, points from its first node to its second. */
  linkMarks({ kind, path }, marked) {
    const corners = path.map(this.pixels);
    const [[x1, y1], [x2, y2]] = corners.length > 2 ? corners.slice(1) : corners;
    const transform = `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
    const marks = [shape("polyline", { points: corners.join(" ") })];
    if (kind === "pump") marks.push(shape("circle", { r: 9, transform }));
    if (kind === "pump" || marked) marks.push(shape("path", { d: "M7 0L-4 5.5V-5.5Z", transform }));
    return marks;
  }

  nodeMarks({ kind, names: [name], at, caption }) {
    const [x, y] = this.pixels(at);
    const fits = name.length <= 2;
    const lines = [fits ? "" : name, caption].filter(Boolean);
    const [dx, dy] = this.clearSide(name, at);
    const top = y + dy * (dx ? 15 : 20) - (dy < 0 ? LINE * (lines.length - 1) : 0);
    const anchor = ["end", "middle", "start"][dx + 1];
    return [
      kind === "reservoir" ? shape("rect", { x: x - 12, y: y - 12, width: 24, height: 24 }) : shape("circle", { cx: x, cy: y, r: 11 }),
      shape("text", { x, y, "text-anchor": "middle" }, fits ? name : ""),
      ...lines.map((line, row) => shape("text", { x: x + 9 * dx, y: top + LINE * row, "text-anchor": anchor, class: "pad-caption" }, line)),
    ];
  }

  /** The side of a node, with y downward, on which its words are farthest from its pipes. */
  clearSide(name, at) {
    const onward = this.view.links.filter(({ names }) => names.includes(name)).map(({ names, path }) => path.at(names[0] === name ? 1 : -2));
    const nearness = ([dx, dy]) => Math.max(0.5, ...onward.map((to) => (dx * (to[0] - at[0]) - dy * (to[1] - at[1])) / (Math.hypot(dx, dy) * distance(at, to) || 1)));
    const outward = at[0] < this.view.grid.columns - 1 ? 1 : -1;
    const sides = [[0, 1], [0, -1], [outward, 1], [outward, -1], [-outward, 1], [-outward, -1]];
    return sides.sort((a, b) => nearness(a) - nearness(b))[0];
  }

  /** Show where a gesture would end, and where it began. With no `to`, show nothing. */
  hint(to, from) {
    if (!to) return this.ghost.replaceChildren();
    const [cx, cy] = this.pixels(to);
    this.ghost.replaceChildren(shape("polyline", { points: [from ?? to, to].map(this.pixels).join(" ") }), shape("circle", { cx, cy, r: 15 }));
  }
}
