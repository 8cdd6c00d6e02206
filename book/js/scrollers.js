// A wide table or formula scrolls sideways, and a keyboard can scroll only what has focus. So each is
// a tab stop from the start: the build marks those in the page, and this marks those that are added.
const SCROLLERS = ".pf-scroll, .pf-equation, div.math, .pst-scrollable-table-container";

function markAdded(changes) {
  for (const { addedNodes } of changes) {
    for (const node of addedNodes) {
      if (!(node instanceof HTMLElement)) continue;
      if (node.matches(SCROLLERS)) node.tabIndex = 0;
      for (const inner of node.querySelectorAll(SCROLLERS)) inner.tabIndex = 0;
    }
  }
}

/** For the length of one press of Tab, pass over those that fit. */
function skipThoseThatFit({ key }) {
  if (key !== "Tab") return;
  const fitting = [...document.querySelectorAll(SCROLLERS)].filter((each) => each.scrollWidth <= each.clientWidth + 1);
  for (const each of fitting) each.tabIndex = -1;
  setTimeout(() => fitting.forEach((each) => (each.tabIndex = 0)));
}

export function watchScrollers() {
  new MutationObserver(markAdded).observe(document.body, { childList: true, subtree: true });
  document.addEventListener("keydown", skipThoseThatFit);
}
