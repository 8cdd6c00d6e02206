// The form controls of an explorer. Each holds an SI value, and calls `onChange` when it moves.
const PLAY_INTERVAL = 70;

export class SliderControl {
  constructor(root, onChange, isBusy) {
    this.name = root.dataset.input;
    this.spec = JSON.parse(root.dataset.slider);
    this.default = this.value = this.spec.default;
    this.label = root.querySelector("label").textContent;
    this.entry = root.querySelector("[type=number]");
    this.handle = root.querySelector("[type=range]");
    this.symbol = root.querySelector(".pf-unit");
    this.playButton = root.querySelector(".pf-play");

    const take = (shown) => {
      this.value = shown * this.unit.scale + this.unit.offset;
      onChange();
    };
    const slide = () => {
      const shown = this.unit.stops[this.handle.valueAsNumber];
      this.showEntry(shown);
      take(shown);
    };
    const type = () => {
      this.showHandle(this.entry.valueAsNumber);
      take(this.entry.valueAsNumber);
    };
    this.handle.addEventListener("input", slide);
    this.handle.addEventListener("pointerdown", () => this.pause());
    this.entry.addEventListener("change", type);
    // A half-typed number is often out of range: complain only once it is entered.
    this.entry.addEventListener("input", () => {
      if (this.accepts(this.entry.valueAsNumber * this.unit.scale + this.unit.offset)) type();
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
    const shown = Number(((this.value - this.unit.offset) / this.unit.scale).toPrecision(6));
    this.showEntry(shown);
    this.showHandle(shown);
  }

  showEntry(shown) {
    this.entry.value = Number.isFinite(shown) ? shown : "";
    this.handle.setAttribute("aria-valuetext", `${shown} ${this.unit.symbol}`);
  }

  showHandle(shown) {
    if (!Number.isFinite(shown)) return;
    const distances = this.unit.stops.map((stop) => Math.abs(stop - shown));
    this.handle.value = distances.indexOf(Math.min(...distances));
    this.handle.setAttribute("aria-valuetext", `${shown} ${this.unit.symbol}`);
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

export class ChoiceControl {
  constructor(root, onChange) {
    this.name = root.dataset.input;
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
