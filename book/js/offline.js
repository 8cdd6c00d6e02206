// Has the browser keep the book, once the page has no more need of the network or the processor.
import { BOOK } from "./page.js";

const isStarting = () => document.readyState !== "complete" || document.querySelector("[data-explorer]:not([data-state=live], [data-state=failed])");

export async function keepOffline() {
  if (!navigator.serviceWorker || navigator.connection?.saveData) return;
  do await new Promise((resolve) => setTimeout(resolve, 1000));
  while (isStarting());
  // A browser that refuses leaves the book working online.
  const registration = await navigator.serviceWorker.register(`${BOOK}service-worker.js`).catch(() => {});
  const askToWait = ({ type, buttons }) => (type === "input" || buttons) && registration?.installing?.postMessage("busy");
  for (const type of ["input", "pointermove"]) addEventListener(type, askToWait, true);
}

/** Resolves when the whole book is kept. */
export async function keptOffline() {
  for (;;) {
    const registration = await navigator.serviceWorker?.getRegistration(BOOK).catch(() => null);
    if (registration?.scope === BOOK && registration.active) return; // Another book may lie in a folder above.
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}
