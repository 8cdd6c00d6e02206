// The form controls of an explorer. Each holds an SI value, and calls `onChange` when it moves.
const PLAY_INTERVAL = 70;
const TYPING_PAUSE = 400; // A half-typed line is not yet a mistake.
const LONGEST_LINK = 7000; // Web servers commonly refuse an address of 8 kB.
const PLAIN_NUMBER = /^-?\d*\.?\d+$/;

function activate(root, active) {
  root.classList.toggle("pf-inactive", !active);
  for (const field of root.querySelectorAll("input, select, textarea, button")) field.toggleAttribute("disabled", !active);
}

class SliderControl {
  constructor(root, onChange, isBusy) {
    this.name = root.dataset.input;
    this.activate = (active) => activate(root, active);
    this.spec = JSON.parse(root.dataset.slider);
    this.default = this.value = this.spec.default;
    this.entry = root.querySelector(".pf-entry");
    this.handle = root.querySelector("[type=range]");
    this.symbol = root.querySelector(".pf-unit");
    this.playButton = root.querySelector(".pf-play");

    const slide = () => {
      this.value = this.fromShown(this.unit.stops[this.handle.valueAsNumber]);
      this.showEntry();
      onChange();
    };
    this.handle.addEventListener("input", slide);
    this.handle.addEventListener("pointerdown", () => this.pause());
    // A plain number in range is taken as it is typed. All else goes to Python's reader once it is entered.
    this.entry.addEventListener("input", () => {
      const value = PLAIN_NUMBER.test(this.entry.value) ? this.fromShown(Number(this.entry.value)) : NaN;
      this.taken = this.accepts(value);
      if (!this.taken) return;
      Object.assign(this, { value, typed: undefined });
      this.showHandle();
      onChange();
    });
    this.entry.addEventListener("change", () => {
      if (this.taken) return;
      this.typed = this.entry.value;
      onChange();
    });
    this.playButton?.addEventListener("click", () => (this.timer ? this.pause() : this.play(slide, isBusy)));
  }

  accepts(value) {
    const { low, high, whole } = this.spec;
    const slack = (limit) => 1e-5 * Math.abs(limit) + 1e-12 * (high - low); // Stops are rounded.
    return low - slack(low) <= value && value <= high + slack(high) && (!whole || Number.isInteger(value));
  }

  /** The value that a link's text stands for, or undefined if this control cannot take it. */
  parse(text) {
    return text.trim() && this.accepts(Number(text)) ? Number(text) : undefined;
  }

  format() {
    return String(Number(this.value.toPrecision(10)));
  }

  show(system) {
    this.unit = this.spec.units[system];
    this.symbol.textContent = this.unit.symbol;
    this.handle.max = this.unit.stops.length - 1;
    this.showEntry();
    this.showHandle();
  }

  toShown(value) {
    return (value - this.unit.offset) / this.unit.scale;
  }

  // These two are `entry_text` and `from_shown` of explorers/inputs.py, for use before Python has answered.
  rounded(value) {
    const shown = this.toShown(value);
    const whole = Number(shown.toPrecision(6));
    return Number((Math.abs(whole - shown) <= 1e-9 * Math.abs(shown) ? whole : Number(shown.toPrecision(4))).toFixed(15));
  }

  fromShown(shown) {
    const standsFor = (exact) => shown === this.rounded(exact) || shown === Number(this.toShown(exact).toPrecision(6));
    return [this.default, this.spec.low, this.spec.high].find(standsFor) ?? shown * this.unit.scale + this.unit.offset;
  }

  showEntry() {
    this.typed = undefined;
    this.entry.value = this.rounded(this.value);
    this.handle.setAttribute("aria-valuetext", `${this.entry.value} ${this.unit.symbol}`);
  }

  showHandle() {
    const distances = this.unit.stops.map((stop) => Math.abs(stop - this.toShown(this.value)));
    this.handle.value = distances.indexOf(Math.min(...distances));
    this.handle.setAttribute("aria-valuetext", `${this.rounded(this.value)} ${this.unit.symbol}`);
  }

  play(slide, isBusy) {
    const atEnd = () => this.handle.value === this.handle.max;
    if (atEnd()) this.handle.value = 0;
    slide();
    this.playButton.textContent = "Pause";
    // A short range is a count of steps to be read one by one, not the frames of a film.
    const interval = this.unit.stops.length < 40 ? 10 * PLAY_INTERVAL : PLAY_INTERVAL;
    this.timer = setInterval(() => {
      if (isBusy()) return;
      this.handle.stepUp();
      slide();
      if (atEnd()) this.pause();
    }, interval);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = undefined;
    if (this.playButton) this.playButton.textContent = "Play";
  }
}

class ChoiceControl {
  constructor(root, onChange) {
    this.name = root.dataset.input;
    this.activate = (active) => activate(root, active);
    this.menu = root.querySelector("select");
    this.default = this.value = this.menu.querySelector("[selected]").value;
    this.menu.addEventListener("change", () => {
      this.value = this.menu.value;
      onChange();
    });
  }

  parse(text) {
    return [...this.menu.options].some((option) => option.value === text) ? text : undefined;
  }

  format() {
    return this.value;
  }

  show() {
    this.menu.value = this.value;
  }
}

/** Lines of text. The reader's own text stays in the menu while an example is shown. */
class TextControl {
  constructor(root, onChange) {
    this.name = root.dataset.input;
    this.activate = (active) => activate(root, active);
    this.texts = JSON.parse(root.dataset.examples);
    this.ownPlace = this.texts.length;
    this.default = this.value = this.texts[0];
    [this.menu, this.area, this.gutter, this.notice] = ["select", "textarea", ".pf-gutter", ".pf-notice"].map((each) => root.querySelector(each));

    this.replace = (text) => {
      this.value = text;
      this.show();
      onChange();
    };
    this.menu.addEventListener("change", () => this.replace(this.texts[this.menu.selectedIndex]));
    this.area.addEventListener("input", () => {
      this.value = this.area.value;
      this.show();
      clearTimeout(this.timer);
      this.timer = setTimeout(onChange, TYPING_PAUSE);
    });
    this.area.addEventListener("scroll", () => (this.gutter.scrollTop = this.area.scrollTop));
    const panel = root.querySelector(".pf-draw");
    panel?.addEventListener("toggle", () => this.openPad(panel));
    if (panel) this.openPad(panel);
  }

  /** The Draw panel's script is fetched when the panel is first opened. */
  async openPad(panel) {
    if (!panel.open) return;
    if (this.pad) return this.pad.follow();
    const waiting = panel.lastElementChild;
    waiting.textContent = "Waiting for Python to start…";
    const script = await import("./network_pad.js").catch(() => null);
    if (script) this.pad ??= script.startPad(panel, this);
    else waiting.textContent = "The drawing tools could not be loaded. Reload the page to try again.";
  }

  /** Any text is taken, so that Python can say which line is at fault. */
  parse(text) {
    return text?.replace(/\r\n?/g, "\n");
  }

  format() {
    return String(new URLSearchParams({ text: this.value })).length <= LONGEST_LINK ? this.value : undefined;
  }

  show() {
    if (!this.texts.includes(this.value)) this.texts[this.ownPlace] = this.value;
    this.menu.options[this.ownPlace].disabled = this.texts.length === this.ownPlace;
    this.menu.selectedIndex = this.texts.indexOf(this.value);
    if (this.area.value !== this.value) this.area.value = this.value;
    this.gutter.textContent = this.value.split("\n", 9999).map((_, index) => index + 1).join("\n");
    this.notice.hidden = this.format() !== undefined;
    this.pad?.follow();
  }
}

export function controlFor(root, onChange, isBusy) {
  const Control = root.dataset.slider ? SliderControl : root.dataset.examples ? TextControl : ChoiceControl;
  return new Control(root, onChange, isBusy);
}
