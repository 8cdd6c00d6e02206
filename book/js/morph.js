// Changes a drawing in place, which costs the browser far less than replacing it.
const NUMBER = /-?\d*\.?\d+/g;
const GLIDING = new Set(["d", "x", "y", "x1", "y1", "x2", "y2", "transform", "stroke-width", "opacity", "fill-opacity"]);

function between(from, to, share) {
  const targets = to.match(NUMBER);
  if (from === to || from.match(NUMBER)?.length !== targets?.length) return from;
  let index = 0;
  return from.replace(NUMBER, (number) => (Number(number) + share * (targets[index++] - number)).toFixed(2));
}

/** Give `live` the attributes of `model`, but leave it the one that is `kept`. */
export function copyAttributes(live, model, kept, next, share) {
  for (const name of live.getAttributeNames()) {
    if (!model.hasAttribute(name) && name !== kept) live.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    const wanted = GLIDING.has(name) && next?.hasAttribute(name) ? between(value, next.getAttribute(name), share) : value;
    if (live.getAttribute(name) !== wanted) live.setAttribute(name, wanted);
  }
}

/** Make `live` like `model`; or, given `next` of the same build, `share` of the way on to that. */
export function morph(live, model, next, share) {
  copyAttributes(live, model, "stroke-dashoffset", next, share);
  morphChildren(live, model, next, share);
}

export function morphChildren(live, model, next, share) {
  const alike = next?.childNodes.length === model.childNodes.length;
  while (live.childNodes.length > model.childNodes.length) live.lastChild.remove();
  model.childNodes.forEach((node, index) => {
    const current = live.childNodes[index];
    if (!current) live.append(node.cloneNode(true));
    else if (current.nodeName !== node.nodeName) current.replaceWith(node.cloneNode(true));
    else if (node.nodeType === Node.TEXT_NODE) current.data === node.data || (current.data = node.data);
    else if (next || !current.isEqualNode(node)) {
      const partner = alike && next.childNodes[index].nodeName === node.nodeName ? next.childNodes[index] : undefined;
      morph(current, node, partner, share);
    }
  });
}
