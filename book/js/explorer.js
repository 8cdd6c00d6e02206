// Brings to life the forms written by pipeflow_nb/display/explorer_html.py.
import { ChoiceControl, SliderControl } from "./controls.js";
import { showFigures } from "./figure.js";
import { readLink, writeLink } from "./links.js";
import { escapeHtml, showHtml } from "./markup.js";
import { PythonFault, UNAVAILABLE, callPython } from "./python.js";

const SETTLE_TIME = 150; // Browsers limit history updates, and screen readers should not chatter.

class Explorer {
  constructor(root) {
    this.root = root;
    this.id = root.dataset.explorer;
    this.system = root.dataset.system;
    this.part = (name) => root.querySelector(`.pf-${name}`);
    const changed = () => this.changed();
    this.controls = [...root.querySelectorAll("[data-input]")].map((element) =>
      element.dataset.slider ? new SliderControl(element, changed, () => this.busy) : new ChoiceControl(element, changed),
    );
    this.form = root.querySelector("form");
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.part("units").addEventListener("change", ({ target }) => {
      this.system = target.value;
      this.showControls();
      this.changed();
    });
    this.part("reset").addEventListener("click", () => {
      for (const control of this.controls) {
        control.pause?.();
        control.value = control.default;
      }
      this.showControls();
      this.changed();
    });
  }

  /** Take the link's settings, all or none. */
  follow(entries) {
    const parsed = entries.map(([, name, text]) => {
      if (name === "units") return [this, "system", ["SI", "US"].includes(text) ? text : undefined];
      const control = this.controls.find((each) => each.name === name);
      return [control, "value", control?.parse(text)];
    });
    const bad = entries.find((_, index) => parsed[index][2] === undefined);
    if (bad) this.notify(`This link's setting “${bad[1]}=${bad[2].slice(0, 40)}” is not valid, so the defaults are shown.`);
    else for (const [owner, field, value] of parsed) owner[field] = value;
  }

  notify(message) {
    Object.assign(this.part("notice"), { textContent: message, hidden: !message });
  }

  start() {
    this.showControls();
    this.form.firstChild.disabled = false;
    this.setState("loading", "Starting Python in your browser. Until then, the default solution is shown.");
    this.solve();
  }

  setState(state, message) {
    this.root.dataset.state = state;
    this.part("status").textContent = message;
  }

  showControls() {
    this.form.querySelector(`[name=units][value=${this.system}]`).checked = true;
    for (const control of this.controls) control.show(this.system);
  }

  changed() {
    this.touched = true;
    this.notify("");
    clearTimeout(this.linkTimer);
    this.linkTimer = setTimeout(() => this.saveLink(), SETTLE_TIME);
    this.solve();
  }

  saveLink() {
    const entries = this.controls
      .filter((control) => control.value !== control.default && control.parse(control.format()) !== undefined)
      .map((control) => [control.name, control.format()]);
    if (this.system !== this.root.dataset.system) entries.push(["units", this.system]);
    writeLink(this.id, entries);
  }

  /** Only one request is out at a time: of the settings passed meanwhile, the last is solved. */
  async solve() {
    this.pending = true;
    if (this.busy) return;
    this.busy = true;
    this.root.setAttribute("aria-busy", "true");
    while (this.pending && this.root.dataset.state !== "failed") {
      this.pending = false;
      await this.solveOnce();
    }
    this.busy = false;
    this.root.setAttribute("aria-busy", "false");
  }

  async solveOnce() {
    const blank = this.controls.find((control) => Number.isNaN(control.value));
    if (blank) return this.showError(escapeHtml(`${blank.label} must be a number.`));
    const settings = Object.fromEntries(this.controls.map((control) => [control.name, control.value]));
    const request = { id: this.id, module: this.root.dataset.module, settings, system: this.system };
    let view;
    try {
      view = await callPython("pipeflow_nb.display.view", "answer", request);
    } catch (error) {
      if (!(error instanceof PythonFault)) return this.fail();
      return this.showError(escapeHtml(`This explorer has a fault: ${error.message}`));
    }
    // The page came with the default solution, so a first answer to it needs no redraw.
    const unchanged = this.system === this.root.dataset.system && this.controls.every((each) => each.value === each.default);
    if (this.touched || !unchanged) this.show(view);
    if (this.root.dataset.state !== "live") this.setState("live", "Live. The page's address keeps your setting, to save or share.");
  }

  /** Put the controls back to the setting whose solution the page still shows. */
  fail() {
    this.system = this.root.dataset.system;
    for (const control of this.controls) control.value = control.default;
    this.showControls();
    this.form.firstChild.disabled = true;
    this.setState("failed", `${UNAVAILABLE} This is the default solution.`);
  }

  showError(html) {
    this.part("error").hidden = !html;
    showHtml(this.part("error"), html);
    this.part("solution").classList.toggle("pf-stale", Boolean(html));
    this.part("solution").inert = Boolean(html);
  }

  show(view) {
    this.showError(view.error ?? "");
    if (view.error) return;
    for (const name of ["results", "tables", "working"]) showHtml(this.part(name), view[name]);
    showFigures(this.part("figures"), view.figures);
    clearTimeout(this.speechTimer);
    if (this.touched) this.speechTimer = setTimeout(() => this.announce(), 4 * SETTLE_TIME);
  }

  announce() {
    const results = this.part("results");
    const rows = [...results.querySelectorAll("[data-result]")].map(
      (cell) => `${cell.previousSibling.textContent}: ${cell.textContent}.`,
    );
    const warnings = [...results.querySelectorAll(".pf-warning")].map((warning) => warning.textContent);
    this.part("spoken").textContent = [...warnings, ...rows].join(" ");
  }
}

export function startExplorers(roots) {
  const explorers = roots.map((root) => new Explorer(root));
  const link = readLink();
  const stranger = link.find(([id]) => !explorers.some((explorer) => explorer.id === id));
  if (stranger) explorers[0].notify(`This link has settings for “${stranger[0].slice(0, 40)}”, which is not on this page.`);
  for (const explorer of explorers) {
    explorer.follow(link.filter(([id]) => id === explorer.id));
    explorer.start();
  }
}
