// The Draw panel of a text box that holds a network. The text is the only record: each gesture goes to
// pipeflow_nb/display/network_pad.py, which rewrites it and lists the parts to draw.
import { Sheet } from "./network_sheet.js";
import { element } from "./page.js";
import { callPython, failureText } from "./python.js";

const TOOLS = {
  select: "Tap a part to set its values, or drag a node to move it.",
  junction: "Tap the grid to place a junction.",
  reservoir: "Tap the grid to place a reservoir.",
  pipe: "Drag from a node to another, or to a free point. Or tap each end.",
  pump: "Drag from the node that it draws from to the one that it feeds.",
  erase: "Tap a part to erase it. A node takes its pipes with it.",
};
const SLIP = 8; // Pixels that a tap may wander.
const MOST_UNDONE = 200;

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const button = (words, onclick) => element("button", { type: "button", onclick }, words);

class Pad {
  constructor(panel, control) {
    Object.assign(this, { panel, control, past: [], future: [], queue: [], notes: [], sheet: new Sheet() });
    this.explorer = panel.closest("[data-explorer]");
    this.tools = Object.keys(TOOLS).map((tool) => Object.assign(button(capital(tool), () => this.choose(tool)), { value: tool }));
    this.undo = button("Undo", () => this.enqueue(() => this.travel(this.past, this.future)));
    this.redo = button("Redo", () => this.enqueue(() => this.travel(this.future, this.past)));
    const blank = button("Blank sheet", () => {
      this.choose("reservoir");
      this.send({ do: "clear" });
    });
    this.menu = element("select", { ariaLabel: "Selected part", onchange: () => this.select(this.menu.value) });
    [this.advice, this.news, this.outcome] = ["advice", "news", "outcome"].map((name) => element("p", { className: `pad-${name}` }));
    this.news.role = "status";
    this.fields = element("div", { className: "pad-fields", onchange: ({ target }) => this.commit(target) });
    this.fields.oninput = ({ target }) => (target.unsaved = target.matches("input"));
    this.root = element(
      "div",
      { className: "pad" },
      element("div", { className: "pad-tools", role: "group", ariaLabel: "Drawing tools" }, ...this.tools),
      element("div", { className: "pad-history" }, this.undo, this.redo, blank),
      element("div", { className: "pad-board" }, this.advice, this.sheet.svg),
      element("div", { className: "pad-side" }, this.news, this.menu, this.fields, this.outcome),
    );
    this.listen();
    this.choose("select");
    this.follow();
  }

  listen() {
    const { svg } = this.sheet;
    svg.addEventListener("pointerdown", (event) => this.pressed(event));
    svg.addEventListener("pointermove", (event) => this.moved(event));
    svg.addEventListener("pointerup", (event) => this.released(event));
    svg.addEventListener("pointerleave", () => this.sheet.hint());
    svg.addEventListener("pointercancel", () => (this.press = this.sheet.hint()));
    // A finger on a node drags it. Anywhere else, it may scroll the page.
    svg.addEventListener("touchstart", (event) => this.press?.part?.at && event.preventDefault(), { passive: false });
    svg.tabIndex = -1;
    this.root.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || event.target.matches("input")) return;
      event.preventDefault();
      (event.shiftKey ? this.redo : this.undo).click();
    });
    // The explorer's own message may be off the screen, so it is repeated here.
    const messages = this.explorer.querySelector(".pf-messages");
    const error = messages.querySelector(".pf-error");
    const repeat = () => {
      const doubt = messages.querySelector(".pf-warning")?.textContent;
      const solved = doubt ? `Solved, with a doubt. ${doubt}` : "Solved: see the map and the tables.";
      this.outcome.textContent = error.hidden ? solved : `Not solved yet. ${error.textContent}`;
      this.outcome.classList.toggle("pad-solved", error.hidden && !doubt);
    };
    new MutationObserver(repeat).observe(messages, { attributes: true, childList: true, characterData: true, subtree: true });
    repeat();
  }

  choose(tool) {
    Object.assign(this, { tool, firstEnd: undefined });
    for (const each of this.tools) each.ariaPressed = each.value === tool;
    this.root.dataset.tool = tool;
    this.show();
  }

  select(key) {
    this.selected = key;
    this.show();
  }

  get joining() {
    return this.tool === "pipe" || this.tool === "pump";
  }

  pressed(event) {
    if (!event.isPrimary || event.button || !this.view || this.menu.matches(":disabled")) return;
    if (this.fields.contains(document.activeElement)) document.activeElement.blur(); // What was typed is entered first.
    const point = this.sheet.pointOf(event);
    const part = ["select", "erase"].includes(this.tool) ? this.sheet.partAt(point) : this.sheet.nodeAt(point);
    this.press = { event, part };
    this.sheet.svg.setPointerCapture(event.pointerId);
  }

  moved(event) {
    if (!event.isPrimary || !this.view) return;
    const { press, sheet } = this;
    if (press) press.dragged ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > SLIP;
    const point = sheet.pointOf(event);
    const from = (press?.dragged && this.tool !== "erase" && press.part?.at) || this.firstEnd?.at;
    const placing = this.tool === "junction" || this.tool === "reservoir";
    sheet.hint((from || placing) && ((this.joining && sheet.nodeAt(point)?.at) || sheet.snapped(point)), from);
  }

  released(event) {
    if (!event.isPrimary || !this.press) return;
    const { part, dragged } = this.press;
    const point = this.sheet.pointOf(event);
    const at = this.sheet.snapped(point);
    this.press = this.sheet.hint();
    if (!at) return;
    if (this.joining) this.join((dragged && part) || this.firstEnd, this.sheet.nodeAt(point), at);
    else if (this.tool === "erase") {
      if (part && part.key === this.sheet.partAt(point)?.key) this.send({ do: "erase", part: part.key });
    } else if (dragged && part?.at) this.send({ do: "move", part: part.key, at });
    else if (part || this.tool === "select") this.select(part?.key);
    else this.send({ do: "place", kind: this.tool, at });
  }

  /** The first tap marks a node. The second, or the end of a drag, makes the link. */
  join(start, end, at) {
    const whole = start && start.key !== end?.key;
    this.firstEnd = whole || this.firstEnd ? undefined : end;
    if (whole) this.send({ do: "join", kind: this.tool, start: start.key, end: end?.key ?? null, at });
    this.show();
  }

  commit(field) {
    const { name, value: text } = field;
    const action = { Name: { do: "rename" }, Kind: { do: "recast" } }[name] ?? { do: "set", name };
    const part = this.selected;
    this.enqueue(async () => {
      const { refused } = await this.ask({ ...action, part, text });
      if (field.value === text) Object.assign(field, { unsaved: refused && field.matches("input"), ariaInvalid: refused });
    });
  }

  send(action) {
    this.enqueue(() => this.ask(action));
  }

  /** Draw the text as it now stands, if it was changed from outside. */
  follow() {
    if (this.panel.open) this.enqueue(() => this.control.value === this.view?.text || this.ask());
  }

  /** Jobs are done in order, each on the text that the last one left. */
  async enqueue(job) {
    if (this.queue.push(job) > 1) return;
    this.panel.ariaBusy = true;
    for (; this.queue.length; this.queue.shift()) {
      try {
        await this.queue[0]();
        this.show();
      } catch (error) {
        this.notes = [(this.news.textContent = failureText(error))];
      }
    }
    this.panel.ariaBusy = false;
    if (this.root.isConnected) return;
    this.panel.lastElementChild.replaceWith(this.root);
    this.panel.scrollIntoView({ block: "nearest" });
  }

  async ask(action) {
    const { control, view: before } = this;
    const text = control.value;
    const anExample = text !== before?.text && control.texts.slice(0, control.ownPlace).includes(text);
    const request = { text, action, grid: anExample ? null : before?.grid, system: this.explorer.dataset.showing };
    const view = await callPython("pipeflow_nb.display.network_pad", "answer", request);
    if (control.value !== text) return this.ask(action); // Typing overtook it, and must not be lost.
    const typing = document.activeElement === control.area; // A run of keys is undone at once.
    if (before && before.text !== text && !(typing && this.typing)) this.remember(before);
    if (view.text !== text) this.remember({ text, grid: request.grid });
    Object.assign(this, { view, notes: view.notes, typing: typing && !action });
    // While a value was on its way, the reader may have gone on to another part.
    const movedOn = action?.text !== undefined && action.part !== this.selected;
    if ("selected" in view && !movedOn) this.selected = view.selected;
    if (!action) this.firstEnd = undefined;
    if (view.text !== text) control.replace(view.text);
    return view;
  }

  remember({ text, grid }) {
    this.past = [...this.past.slice(1 - MOST_UNDONE), { text, grid }];
    this.future = [];
  }

  async travel(from, to) {
    if (this.control.value !== this.view.text) return this.ask().then(() => from === this.future || this.travel(this.past, this.future));
    if (!from.length) return;
    const { text, grid } = from.pop();
    to.push({ text: this.view.text, grid: this.view.grid });
    this.view = { ...this.view, text, grid: grid ?? this.view.grid };
    this.control.replace(text);
    for (const field of this.fields.querySelectorAll("input")) field.unsaved = false;
    await this.ask();
  }

  show() {
    const { view, firstEnd } = this;
    this.advice.textContent = firstEnd ? `Now tap where the ${this.tool} from ${firstEnd.names[0]} ends.` : TOOLS[this.tool];
    if (!view) return;
    const parts = [...view.nodes, ...view.links];
    const part = parts.find(({ key }) => key === this.selected);
    this.sheet.show(view, firstEnd?.key ?? part?.key);
    const news = [...this.notes, ...view.doubts].join(" ");
    if (this.news.textContent !== news) this.news.textContent = news;
    this.undo.ariaDisabled = !this.past.length;
    this.redo.ariaDisabled = !this.future.length;
    this.menu.replaceChildren(new Option("No part is selected", ""), ...parts.map(({ key, title }) => new Option(title, key)));
    this.menu.value = part?.key ?? "";
    this.showFields(part);
  }

  /** Boxes stay in place while they are the same ones, so that the focus and what is half typed survive. */
  showFields(part) {
    const rows = part ? [["Kind", part.form], ...(part.at ? [["Name", part.names[0]]] : []), ...part.fields] : [];
    const layout = JSON.stringify([part?.forms, rows.map(([name]) => name)]);
    const focused = this.fields.contains(document.activeElement) && document.activeElement.name;
    if (layout !== this.layout) {
      const box = (name) =>
        name === "Kind"
          ? element("select", { name }, ...part.forms.map((form) => new Option(form)))
          : element("input", { name, className: "pad-entry", maxLength: 60, spellcheck: false, autocapitalize: "off" });
      this.fields.replaceChildren(...rows.map(([name]) => element("label", {}, element("span", {}, name.length > 1 ? name.toLowerCase() : name), box(name))));
    }
    const another = part?.key !== this.shownKey && !focused;
    for (const [name, value, placeholder = ""] of rows) {
      const field = this.fields.querySelector(`[name="${name}"]`);
      if (another || !field.unsaved) Object.assign(field, { value, placeholder, unsaved: false, ariaInvalid: false });
      if (name === focused) field.focus();
    }
    Object.assign(this, { layout, shownKey: part?.key });
  }
}

/** `control` is the text box's: it has the text as `value`, and takes a new one by `replace`. */
export const startPad = (panel, control) => new Pad(panel, control);
