// Typesetting, and showing the HTML that Python writes.
import katex from "katex";
import { copyAttributes } from "./morph.js";

export function mathHtml(latex, block = false) {
  return katex.renderToString(latex, { displayMode: block, strict: "ignore" });
}

export const escapeHtml = (text) => Object.assign(document.createElement("p"), { textContent: text }).innerHTML;

const typesetBefore = new WeakMap();

/** Show HTML from Python in `holder`. What did not change is kept. */
export function showHtml(holder, html) {
  const before = typesetBefore.get(holder) ?? { formulas: new Map() };
  if (before.html === html) return;
  const template = document.createElement("template");
  template.innerHTML = html;
  const formulas = new Map();
  for (const span of template.content.querySelectorAll("span.math")) {
    const latex = span.textContent.slice(2, -2);
    if (!formulas.has(latex)) formulas.set(latex, before.formulas.get(latex) ?? mathHtml(latex));
    span.innerHTML = formulas.get(latex);
  }
  patch(holder, template.content);
  typesetBefore.set(holder, { html, formulas });
}

// A new element costs far more to style and lay out than new words in an old one, so the old stay in place.
function patch(old, fresh) {
  const [oldNodes, freshNodes] = [[...old.childNodes], [...fresh.childNodes]];
  if (oldNodes.length !== freshNodes.length) return old.replaceChildren(...freshNodes);
  freshNodes.forEach((node, index) => {
    const current = oldNodes[index];
    if (current.isEqualNode(node)) return;
    if (node.nodeName !== current.nodeName || node.className !== current.className || node.matches?.(".math")) current.replaceWith(node);
    else if (node.nodeType !== Node.ELEMENT_NODE) current.data = node.data;
    else {
      copyAttributes(current, node, "tabindex"); // That one is added by scrollers.js.
      patch(current, node);
    }
  });
}
