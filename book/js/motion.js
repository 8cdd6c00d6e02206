// Plays the motion that Python has worked out: specks along streams, and frames on one clock.
import { morphChildren } from "./morph.js";

const STEPS = 1000;
const LONGEST_TICK = 0.1; // Seconds. After a stall, motion goes on from where it was.
const LONGEST_HOLD = 50; // Milliseconds.
const calm = matchMedia("(prefers-reduced-motion: reduce)");

function parsed(frames, index) {
  if (typeof frames[index] === "string") {
    frames[index] = Object.assign(document.createElementNS("http://www.w3.org/2000/svg", "g"), { innerHTML: frames[index] });
  }
  return frames[index];
}

/** One clock for any number of figures, with its controls in `bar`. It rests while none is on screen. */
export class Player {
  /** `onSight` is called when a figure comes into view. */
  constructor(bar, onSight = () => {}) {
    this.figures = new Map();
    this.inSight = new Set();
    this.moment = null; // The share of the clock's run that has passed; null until it has moved.
    bar.innerHTML =
      '<button type="button" class="pf-run"></button>' +
      `<input type="range" class="pf-scrub" aria-label="Time" max="${STEPS}"><span class="pf-time"></span>`;
    [this.button, this.scrubber, this.readout] = bar.children;
    this.readout.append("");
    for (const each of bar.children) each.hidden = true; // Until a figure moves: there may be none.
    this.button.addEventListener("click", () => this.play(!this.playing));
    this.scrubber.addEventListener("input", () => {
      this.moment = this.scrubber.value / STEPS;
      this.play(false);
      this.showMoment();
    });
    this.observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) this.inSight[isIntersecting ? "add" : "delete"](target);
      if (this.inSight.size) onSight();
      this.wake();
    });
    calm.addEventListener("change", () => this.play(!calm.matches));
    this.play(!calm.matches);
  }

  /** Take up a figure that has just been drawn; with no drawing, let it go. */
  take(holder, drawing) {
    if (drawing) {
      if (!this.figures.has(holder)) this.observer.observe(holder);
      this.figures.set(holder, drawing);
    } else {
      this.observer.unobserve(holder);
      this.figures.delete(holder);
      this.inSight.delete(holder);
    }
    this.clock = [...this.figures.values()].find((each) => each.clock)?.clock;
    this.moves = Boolean(this.clock) || [...this.figures.keys()].some((each) => each.querySelector(".pf-stream"));
    this.button.hidden = !this.moves;
    this.scrubber.hidden = this.readout.hidden = !this.clock;
    this.showMoment();
    this.hold(false);
  }

  get lacksFrames() {
    return [...this.figures.values()].some((drawing) => drawing.clock && !drawing.frames);
  }

  play(playing) {
    this.playing = playing;
    this.button.textContent = playing ? "Pause" : "Play";
    this.button.setAttribute("aria-label", `${this.button.textContent} the motion`);
    this.wake();
  }

  /** Leave the processor to Python until its next drawing comes, if that is soon. */
  hold(holding = true) {
    clearTimeout(this.holding);
    this.holding = holding && setTimeout(() => this.hold(false), LONGEST_HOLD);
    if (!holding) this.wake();
  }

  wake() {
    if (this.ticking || !(this.playing && this.moves && this.inSight.size)) return;
    this.ticking = true;
    const tick = (now) => {
      const running = this.playing && this.moves && this.inSight.size > 0;
      if (running) this.advance(Math.min((now - (this.last ?? now)) / 1000, LONGEST_TICK));
      this.last = running ? now : undefined;
      this.ticking = running && !this.holding;
      if (this.ticking) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  }

  advance(seconds) {
    if (this.clock && !this.lacksFrames && !this.waiting) {
      this.moment = ((this.moment ?? this.clock.still) + seconds / this.clock.seconds) % 1;
      this.showMoment();
    }
    for (const holder of this.inSight) {
      for (const stream of holder.querySelectorAll(".pf-stream")) {
        const offset = Number(stream.getAttribute("stroke-dashoffset")) - seconds * stream.dataset.speed;
        stream.setAttribute("stroke-dashoffset", offset.toFixed(2));
      }
    }
  }

  showMoment() {
    if (!this.clock) return;
    const { duration, unit, still } = this.clock;
    const moment = this.moment ?? still;
    const decimals = Math.min(Math.max(2 - Math.floor(Math.log10(duration)), 0), 8);
    const time = `${(moment * duration).toFixed(decimals)} ${unit}`;
    this.scrubber.value = moment * STEPS;
    if (this.readout.textContent !== time) this.readout.firstChild.data = time;
    if (!this.playing) this.scrubber.setAttribute("aria-valuetext", time);
    if (this.moment === null) return;
    for (const [holder, drawing] of this.figures) {
      holder.querySelectorAll(".pf-moving").forEach((group, index) => {
        const frames = drawing.frames?.[index];
        if (!frames) return;
        const place = moment * (frames.length - 1);
        const before = Math.floor(place);
        const next = group.hasAttribute("data-smooth") ? parsed(frames, before + 1) : undefined;
        morphChildren(group, parsed(frames, before), next, place - before);
      });
    }
  }
}
