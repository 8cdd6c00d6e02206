// A wide table, formula or listing scrolls sideways, and a keyboard can scroll only what has focus.
const SCROLLERS = ".pf-scroll, .pf-equation, div.math, .pst-scrollable-table-container, article pre";

function mark() {
  const elements = [...document.querySelectorAll(SCROLLERS)];
  // Measuring what is still far off the screen would force the browser to lay it out.
  const shown = elements.filter((element) => element.checkVisibility?.({ contentVisibilityAuto: true }) ?? true);
  const overflowing = shown.filter((element) => element.scrollWidth > element.clientWidth + 1);
  for (const element of overflowing) element.tabIndex = 0;
}

export function watchScrollers() {
  let timer;
  const markSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(mark, 200);
  };
  new ResizeObserver(markSoon).observe(document.querySelector("article") ?? document.body);
  document.addEventListener("contentvisibilityautostatechange", markSoon, true);
}
