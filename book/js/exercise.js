// Brings to life the forms written by pipeflow_nb/display/exercise_html.py.
import { escapeHtml, showHtml } from "./markup.js";
import { callPython, failureText } from "./python.js";

export function startExercise(root) {
  const part = (name) => root.querySelector(`.pf-${name}`);
  const [form, entry] = [root.querySelector("form"), root.querySelector("input")];
  let seed = null; // The numbers that are printed in the book.

  /** Show Python's reply, and say whether there was one. */
  async function ask(request) {
    showHtml(part("verdict"), "<p>Working…</p>");
    try {
      const own = { id: root.dataset.exercise, module: form.dataset.module, seed };
      const reply = await callPython("pipeflow_nb.display.exercise_html", "answer", { ...own, ...request });
      for (const [name, html] of Object.entries(reply)) showHtml(part(name), html);
      return true;
    } catch (error) {
      showHtml(part("verdict"), `<p class="pf-error">${escapeHtml(failureText(error))}</p>`);
      return false;
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    ask({ typed: entry.value });
  });
  part("renew").addEventListener("click", async () => {
    const fresh = Math.floor(Math.random() * 1e9);
    part("worked").parentElement.open = false;
    if (await ask({ seed: fresh })) [seed, entry.value] = [fresh, ""];
  });
  form.firstChild.disabled = false;
}
