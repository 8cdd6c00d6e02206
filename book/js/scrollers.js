// A wide table, formula or listing scrolls sideways, and a keyboard can scroll only what has focus.
const SCROLLERS = ".pf-scroll, .pf-equation, div.math, .pst-scrollable-table-container, article pre";

function mark() {
  const elements = [...document.querySelectorAll(SCROLLERS)];
  const overflowing = elements.filter((element) => element.scrollWidth > element.clientWidth + 1);
  for (const element of overflowing) element.tabIndex = 0;
}

export function watchScrollers() {
  let timer;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(mark, 200);
  }).observe(document.querySelector("article") ?? document.body);
}
