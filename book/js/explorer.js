// Brings to life the forms written by pipeflow_nb/display/explorer_html.py.
import { offerEmbedding, offerFullScreen, showEmbedded } from "./alone.js";
import { controlFor } from "./controls.js";
import { embeddedId, readLink, writeLink } from "./links.js";
import { escapeHtml } from "./markup.js";
import { startPrediction } from "./predictions.js";
import { PythonFault, UNAVAILABLE, callPython } from "./python.js";
import { Stage } from "./stage.js";
import * as store from "./store.js";

const SETTLE_TIME = 200; // The link, the working and the frames of motion wait for the input to rest.
const SPEECH_TIME = 600; // Screen readers should not chatter.

const asSystem = (text) => (["SI", "US"].includes(text) ? text : undefined);

class Explorer {
  constructor(root, call) {
    Object.assign(this, { root, call, id: root.dataset.explorer, pinned: null });
    this.system = this.usualSystem;
    this.part = (name) => root.querySelector(`.pf-${name}`);
    const changed = () => this.changed();
    this.controls = [...root.querySelectorAll("[data-input]")].map((element) => controlFor(element, changed, () => this.busy));
    this.stage = new Stage(root, () => this.fetchFrames());
    this.drawnSettings = {};
    for (const form of root.querySelectorAll("form")) form.addEventListener("submit", (event) => event.preventDefault());
    this.part("units").addEventListener("change", ({ target }) => {
      this.showIn(target.value);
      this.changed();
      store.write("units", target.value);
    });
    store.watch((key) => {
      if (key !== "units" || !root.isConnected || this.failed || this.system === this.usualSystem) return;
      this.showIn(this.usualSystem);
      if (readLink().some(([id]) => id === this.id)) this.saveLink();
      this.solve();
    });
    this.part("reset").addEventListener("click", () => this.apply({}, {}));
    this.part("pin").addEventListener("click", () => {
      this.pin(this.pinned ? null : this.drawnSettings);
      this.changed();
    });
    for (const each of root.querySelectorAll("[data-prediction]")) {
      startPrediction(each, this.id, (setting, start) => this.failed || this.apply(setting, start));
    }
    offerFullScreen(root);
    offerEmbedding(root, () => this.linkEntries);
  }

  get usualSystem() {
    return asSystem(store.read("units")) ?? this.root.dataset.system;
  }

  get failed() {
    return this.root.dataset.state === "failed";
  }

  /** Take the link's settings, all or none. */
  follow(entries) {
    const parsed = entries.map(([, name, text]) => {
      if (name === "units") return [this, "system", asSystem(text)];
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
    this.showIn(this.system);
    this.enable(true);
    this.disableInputs(JSON.parse(this.root.dataset.inactive));
    this.setState("loading", "Starting Python in your browser. Until then, the default solution is shown.");
    this.solve();
  }

  enable(enabled) {
    for (const name of ["header", "tools", "controls"]) this.part(name).disabled = !enabled;
    this.stage.draw(this.stage.drawings, enabled ? (drag) => this.dragged(drag) : null);
  }

  disableInputs(names) {
    for (const control of this.controls) control.activate(!names.includes(control.name));
  }

  setState(state, message) {
    this.root.dataset.state = state;
    this.part("status").textContent = message;
  }

  showIn(system) {
    this.root.dataset.showing = this.system = system;
    this.part("units").querySelector(`[value=${system}]`).checked = true;
    for (const control of this.controls) control.show(system);
  }

  pin(settings) {
    this.pinned = settings;
    this.part("pin").setAttribute("aria-pressed", Boolean(settings));
  }

  /** Go to a setting as if straight from the defaults, with `start` pinned if it is another. */
  apply(setting, start) {
    for (const control of this.controls) {
      control.pause?.();
      control.value = setting[control.name] ?? control.default;
    }
    this.pin(Object.keys(start).length ? start : null);
    this.afresh = true;
    this.showIn(this.system);
    this.changed();
  }

  dragged({ phase, figure, handle, x, y }) {
    if (phase === "start") return void (this.dragFrom = { figure, settings: this.drawnSettings });
    if (phase === "move") this.drag = { figure, handle, x, y, from: this.dragFrom.settings };
    else this.dragFrom = undefined;
    this.changed();
  }

  changed() {
    this.touched = true;
    this.notify("");
    this.solve();
  }

  get linkEntries() {
    const entries = this.controls
      .filter((control) => control.value !== control.default && control.parse(control.format()) !== undefined)
      .map((control) => [control.name, control.format()]);
    if (this.system !== this.root.dataset.system || this.system !== this.usualSystem) entries.push(["units", this.system]);
    return entries;
  }

  saveLink() {
    if (this.call === callPython) writeLink(this.id, this.linkEntries); // A link cannot bring back a reader's own explorer.
  }

  /** Only one request is out at a time: of the settings passed meanwhile, the last is solved. */
  async solve(frames = false) {
    this.pending = true;
    this.wantsFrames = frames;
    if (this.busy) return;
    clearTimeout(this.restTimer);
    clearTimeout(this.speechTimer);
    this.resting = false;
    this.busy = this.stage.player.waiting = true;
    this.root.setAttribute("aria-busy", "true");
    while (this.pending && !this.failed) {
      this.pending = false;
      await this.solveOnce(this.wantsFrames);
    }
    this.busy = this.stage.player.waiting = false;
    this.root.setAttribute("aria-busy", "false");
    if (this.touched) this.speechTimer = setTimeout(() => this.stage.announce(), SPEECH_TIME);
    this.restTimer = setTimeout(() => this.rest(), SETTLE_TIME);
  }

  rest() {
    this.resting = true;
    if (this.touched) this.saveLink();
    this.stage.catchUp();
    this.fetchFrames();
  }

  fetchFrames() {
    const { player } = this.stage;
    if (this.resting && !this.askedForFrames && player.lacksFrames && player.inSight.size) this.solve(true);
  }

  async solveOnce(frames) {
    const settings = Object.fromEntries(this.controls.map((control) => [control.name, control.value]));
    const typed = Object.fromEntries(this.controls.filter((each) => each.typed !== undefined).map((each) => [each.name, each.typed]));
    const { drag, system, pinned, stage } = this;
    const shown = this.afresh ? [] : stage.shown;
    const scene = { shown, pinned, frames, dragged: this.dragFrom?.figure, moment: stage.player.moment };
    Object.assign(this, { drag: undefined, afresh: false, askedForFrames: frames });
    if (this.touched && !frames) stage.player.hold();
    let view;
    try {
      const request = { id: this.id, module: this.root.dataset.module, settings, system, typed, drag, scene };
      view = await this.call("pipeflow_nb.display.view", "answer", request);
    } catch (error) {
      if (!(error instanceof PythonFault)) return this.fail();
      view = { error: escapeHtml(`This explorer has a fault: ${error.message}`) };
    }
    for (const control of this.controls) {
      const overtaken = control.value !== settings[control.name] || control.typed !== typed[control.name];
      if (overtaken || !(control.name in (view.settings ?? {}))) continue;
      control.value = view.settings[control.name];
      control.show(this.system);
    }
    // The page came with the default solution, so a first answer to it needs no redraw.
    const unchanged = system === this.root.dataset.system && this.controls.every((each) => each.value === each.default);
    this.redrawn ||= this.touched || frames || !unchanged || Boolean(view.error);
    if (this.redrawn) stage.show(view);
    if (view.figures?.length) this.drawnSettings = { ...settings, ...view.settings };
    if (view.inactive) this.disableInputs(view.inactive);
    const linked = this.call === callPython ? " The page's address keeps your setting, to save or share." : "";
    if (this.root.dataset.state !== "live") this.setState("live", `Live.${linked}`);
  }

  /** Put the controls back to the setting whose solution the page still shows. */
  fail() {
    for (const control of this.controls) control.value = control.default;
    this.showIn(this.root.dataset.system);
    this.enable(false);
    this.touched = false;
    this.setState("failed", `${UNAVAILABLE} This is the default solution.`);
  }
}

/** Start one explorer. `call(module, name, argument)` gives a promise of Python's answer. */
export function startExplorer(root, call = callPython, link = []) {
  const explorer = new Explorer(root, call);
  explorer.follow(link.filter(([id]) => id === explorer.id));
  explorer.start();
  return explorer;
}

export function startExplorers(roots) {
  const link = readLink();
  const alone = roots.find((root) => root.dataset.explorer === embeddedId());
  const explorers = (alone ? [alone] : roots).map((root) => startExplorer(root, callPython, link));
  if (alone) showEmbedded(alone);
  const stranger = [embeddedId(), ...link.map(([id]) => id)].find((id) => id && !roots.some((root) => root.dataset.explorer === id));
  if (stranger) explorers[0].notify(`This link has settings for “${stranger.slice(0, 40)}”, which is not on this page.`);
}
