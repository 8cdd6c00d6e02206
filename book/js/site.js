// Every page's script. What is heavy loads only on a page that needs it.
import { watchScrollers } from "./scrollers.js";

const all = (selector) => [...document.querySelectorAll(selector)];

watchScrollers();

if (all("[data-figure]").length) {
  const { showFigure } = await import("./figure.js");
  for (const holder of all("[data-figure]")) showFigure(holder, JSON.parse(holder.dataset.figure));
}
if (all("[data-exercise] form").length) {
  const { startExercise } = await import("./exercise.js");
  all("[data-exercise]:has(form)").forEach(startExercise);
}
if (all("[data-lab]").length) {
  const { startLab } = await import("./lab.js");
  all("[data-lab]").forEach(startLab);
}
if (all("[data-explorer]").length) {
  const { startExplorers } = await import("./explorer.js");
  startExplorers(all("[data-explorer]"));
}
