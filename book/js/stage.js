// What an explorer shows of Python's answer. The picture and the results come first; the working can wait.
import { showFigures } from "./figure.js";
import { showHtml } from "./markup.js";
import { Player } from "./motion.js";

const ON_STAGE = 2; // As in explorer_html.py.

export class Stage {
  constructor(root, onSight) {
    this.part = (name) => root.querySelector(`.pf-${name}`);
    this.player = new Player(this.part("player"), onSight);
    this.drawings = [...root.querySelectorAll("[data-figure]")].map((holder) => JSON.parse(holder.dataset.figure));
    this.usualKeys = this.keysOnStage;
    new IntersectionObserver((entries) => {
      this.workingInSight = entries.at(-1).isIntersecting;
      this.catchUp();
    }, { rootMargin: "100px" }).observe(this.part("fold"));
    this.part("fold").addEventListener("toggle", () => this.catchUp());
    this.part("messages").addEventListener("click", ({ currentTarget: box }) => {
      const atEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 1;
      if (getSelection().isCollapsed) box.scrollTop = atEnd ? 0 : box.scrollTop + 0.65 * box.clientHeight;
    });
    addEventListener("beforeprint", () => this.catchUp(true));
    root.addEventListener("pointerdown", () => this.steady(true), true);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => this.steady(false));
  }

  /** While a pointer is down, a legend that gains a line must not squeeze its plot. */
  steady(held) {
    for (const holder of this.part("figures").children) {
      holder.style.setProperty("--pf-legend-height", held ? `${holder.querySelector(".pf-legend").offsetHeight}px` : "");
    }
  }

  /** The axes on the screen, which Python holds still. */
  get shown() {
    return this.drawings.map(({ key, x, y, height }) => ({ key, x, y, height }));
  }

  get keysOnStage() {
    return this.drawings.slice(0, ON_STAGE).map(({ key }) => key);
  }

  /** If an impossible setting leaves one figure of the two, it keeps its place, since a finger may be on it. */
  keepPlace(impossible) {
    const keys = this.keysOnStage;
    if (!impossible) this.usualKeys = keys;
    const place = keys.length < this.usualKeys.length ? this.usualKeys.indexOf(keys[0]) + 1 : 0;
    this.part("figures").classList.toggle("pf-one-left", place > 0);
    this.part("figures").style.setProperty("--pf-place", place);
  }

  draw(drawings, onDrag = this.onDrag) {
    Object.assign(this, { drawings, onDrag });
    const later = onDrag && ((drag) => onDrag({ ...drag, figure: drag.figure + ON_STAGE }));
    showFigures(this.part("figures"), drawings.slice(0, ON_STAGE), { player: this.player, onDrag });
    showFigures(this.part("more"), drawings.slice(ON_STAGE), { player: this.player, onDrag: later });
  }

  show({ error = "", figures = [], ...view }) {
    this.part("error").hidden = !error;
    showHtml(this.part("error"), error);
    this.part("notes").hidden = Boolean(error);
    for (const name of ["headline", "results", "tables", "fold"]) {
      this.part(name).classList.toggle("pf-stale", Boolean(error));
      this.part(name).inert = Boolean(error);
    }
    const drawn = !error || figures.length > 0;
    for (const name of ["figures", "more"]) this.part(name).classList.toggle("pf-stale", !drawn);
    if (drawn) this.draw(figures);
    this.keepPlace(Boolean(error));
    if (error) return;
    for (const name of ["headline", "notes", "results", "tables"]) showHtml(this.part(name), view[name]);
    this.part("fold").hidden = !view.working;
    this.working = view.working;
  }

  /** Typeset the working, if anyone can see it. */
  catchUp(always = false) {
    const seen = this.workingInSight && this.part("fold").open;
    if (this.working !== undefined && (always || seen)) showHtml(this.part("working"), this.working);
  }

  announce() {
    const rows = [...this.part("results").querySelectorAll("[data-result]")].map(
      (cell) => `${cell.previousSibling.textContent}: ${cell.textContent}.`,
    );
    const warnings = [...this.part("notes").querySelectorAll(".pf-warning")].map((warning) => warning.textContent);
    this.part("spoken").textContent = this.part("error").hidden ? [...warnings, ...rows].join(" ") : "";
  }
}
