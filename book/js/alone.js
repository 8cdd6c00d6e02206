// An explorer by itself: filling the screen for a lecture, or embedded in another site's page.
import { embedAddress } from "./links.js";
import { escapeHtml } from "./markup.js";

/** The top layer lifts the explorer clear of the page's layout, and leaves it in its place. */
function lift(root, lifted) {
  root.classList.toggle("pf-alone", lifted);
  document.documentElement.classList.toggle("pf-behind", lifted);
  root.querySelector(".pf-fill").textContent = lifted && !root.matches(".pf-embedded") ? "Close" : "Full screen";
  if (lifted && !document.fullscreenElement && root.showPopover) {
    root.popover = "manual";
    root.showPopover();
  } else root.removeAttribute("popover");
}

export function showEmbedded(root) {
  root.classList.add("pf-embedded");
  lift(root, true);
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  address.hash = root.id;
  const link = Object.assign(document.createElement("a"), { href: address, target: "_blank", textContent: "Open in the book" });
  root.querySelector(".pf-embed").replaceWith(link);
  root.querySelector(".pf-fill").hidden = !document.fullscreenEnabled;
}

export function offerFullScreen(root) {
  const embedded = () => root.matches(".pf-embedded");
  root.querySelector(".pf-fill").addEventListener("click", async () => {
    if (document.fullscreenElement) return document.exitFullscreen();
    if (root.matches(".pf-alone") && !embedded()) return lift(root, false);
    root.removeAttribute("popover");
    try {
      await root.requestFullscreen();
    } catch {
      lift(root, true); // An iPhone has no full screen for pages, so the window has to do.
    }
  });
  root.addEventListener("fullscreenchange", () => lift(root, document.fullscreenElement === root || embedded()));
  root.addEventListener("keydown", ({ key }) => key === "Escape" && root.popover && !embedded() && lift(root, false));
}

/** `entries()` gives the present setting, as a link holds it. */
export function offerEmbedding(root, entries) {
  const button = root.querySelector(".pf-embed");
  let panel;
  button.addEventListener("click", () => {
    button.setAttribute("aria-expanded", !panel);
    if (panel) return (panel = panel.remove());
    panel = Object.assign(document.createElement("div"), { className: "pf-embedding" });
    panel.innerHTML =
      "<label>Paste this into the HTML of a course page. It shows this explorer alone, at its present setting." +
      '<textarea readonly rows="3"></textarea></label><button type="button">Copy</button> <span role="status"></span>';
    const [box, copy, status] = ["textarea", "button", "span"].map((tag) => panel.querySelector(tag));
    const quoted = (text) => escapeHtml(text).replaceAll('"', "&quot;");
    const fill = () =>
      (box.value =
        `<iframe src="${quoted(embedAddress(root.dataset.explorer, entries()))}" title="${quoted(root.getAttribute("aria-label"))}" ` +
        'width="100%" height="720" style="border:0" allow="fullscreen" loading="lazy"></iframe>');
    fill();
    copy.addEventListener("click", async () => {
      fill();
      box.select();
      try {
        await navigator.clipboard.writeText(box.value);
        status.textContent = "Copied.";
      } catch {
        status.textContent = "The code is selected: copy it with the keyboard.";
      }
    });
    root.querySelector(".pf-header").after(panel);
  });
}
