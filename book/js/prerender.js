// Renders mathematics and figures for the Sphinx extension: a JSON line in, a JSON line out.
import { createInterface } from "node:readline";
import { parseHTML } from "linkedom";
import { drawFigure } from "./figure.js";
import { mathHtml } from "./markup.js";

const { document } = parseHTML("<!doctype html><html><body></body></html>");

function render({ latex, block, drawing }) {
  if (!drawing) return mathHtml(latex, block);
  const holder = document.createElement("div");
  drawFigure(holder, drawing);
  return holder.innerHTML;
}

for await (const line of createInterface({ input: process.stdin })) {
  const job = JSON.parse(line);
  try {
    console.log(JSON.stringify({ html: render(job) }));
  } catch (error) {
    console.log(JSON.stringify({ error: `${error.message} (in: ${job.latex ?? job.drawing.alt})` }));
  }
}
