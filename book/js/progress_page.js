// Works book/progress.md: the table of chapters, and export, import and erase.
import { keptOffline } from "./offline.js";
import { BOOK, element, gathered, saveFile } from "./page.js";
import { countRight, stateOf } from "./progress.js";
import * as store from "./store.js";

const FORMAT = "pipeflow-progress";
const LARGEST_FILE = 10e6;
const MOST_KEYS = 20_000;
const PLAIN_VALUES = new Map([["units", "string"], ["hide-code", "boolean"]]); // All others are objects.
const MARKS = { right: ["✓ ", "right"], tried: ["• ", "tried"], new: ["", "not tried"] };
const WARNINGS = {
  refused: "This browser does not let the book store anything, so your work lasts only until you leave a page.",
  later: "Your work was stored by a later version of this book. It is left as it is, and nothing new is stored.",
};

const things = (count) => `${count} saved item${count === 1 ? "" : "s"}`;

function chapterItem({ address, title, ids }) {
  const links = ids.map((id) => {
    const [mark, words] = MARKS[stateOf(id)];
    const href = `${BOOK}${address}#exercise-${encodeURIComponent(id)}`;
    return element("a", { href, className: `pf-is-${stateOf(id)}`, ariaLabel: `Exercise ${id}: ${words}` }, mark + id);
  });
  return element(
    "li",
    {},
    element("a", { href: BOOK + address }, title),
    element("span", {}, `${countRight(ids)} of ${ids.length}`),
    element("progress", { max: ids.length, value: countRight(ids), ariaHidden: "true" }),
    element("p", {}, ...links),
  );
}

/** The entries of an exported file. Any other file is an error that says why. */
async function entriesOf(file) {
  if (file.size > LARGEST_FILE) throw new Error(`It is larger than the limit of ${LARGEST_FILE / 1e6} MB.`);
  const { format, version, values } = (await new Response(file).json().catch(() => null)) ?? {};
  const wellFormed = format === FORMAT && Number.isInteger(version);
  if (wellFormed && version > store.VERSION) throw new Error("It comes from a later version of the book.");
  if (!wellFormed || !values || typeof values !== "object" || Array.isArray(values)) {
    throw new Error("It is not a file that this page exported.");
  }
  const entries = Object.entries(values).filter(([, value]) => value !== null);
  if (entries.length > MOST_KEYS) throw new Error(`It holds more than ${things(MOST_KEYS)}.`);
  const damaged = entries.find(([key, value]) => (Array.isArray(value) ? "list" : typeof value) !== (PLAIN_VALUES.get(key) ?? "object"));
  if (damaged) throw new Error(`Its item “${damaged[0].slice(0, 40)}” is damaged. Your work here is unchanged.`);
  return entries;
}

async function importFile(file) {
  const entries = await entriesOf(file);
  const before = entries.map(([key]) => [key, store.read(key)]);
  const replaced = before.filter(([, old], index) => old !== undefined && JSON.stringify(old) !== JSON.stringify(entries[index][1]));
  if (replaced.length && !confirm(`The file differs from this browser in ${things(replaced.length)}. Use the file’s?`)) {
    throw new Error("Your work here is unchanged.");
  }
  if (!entries.every(([key, value]) => store.write(key, value))) {
    for (const [key] of entries) store.remove(key);
    for (const [key, old] of before) store.write(key, old);
    throw new Error(WARNINGS[store.status()] ?? "The browser’s storage is full. Your work here is unchanged.");
  }
  return `Imported ${things(entries.length)}.`;
}

export async function startProgress(root) {
  const part = (name) => document.querySelector(`.pf-${name}`);
  const say = (words) => (part("outcome").textContent = words);
  const chooser = part("keeping [type=file]");

  part("export").addEventListener("click", () => {
    const values = Object.fromEntries(store.keys().map((key) => [key, store.read(key)]));
    saveFile("pipe-flow-progress.json", JSON.stringify({ format: FORMAT, version: store.VERSION, values }), "application/json");
    say(`Exported ${things(store.keys().length)}.`);
  });
  part("import").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files;
    if (file) say(await importFile(file).catch((error) => `${file.name} was not imported. ${error.message}`));
    chooser.value = "";
  });
  part("erase").addEventListener("click", () => {
    if (!confirm("Erase all your answers, readings, edits and settings for this book from this browser?")) return;
    store.keys().forEach(store.remove);
    say(WARNINGS[store.status()] ?? "Everything is erased.");
  });
  part("keeping").disabled = false;
  say(WARNINGS[store.status()] ?? "");
  keptOffline().then(() => (part("offline").textContent = "The book is now saved in this browser, and works offline."));

  const chapters = await gathered("exercises").catch(() => null);
  let waiting;
  function show() {
    const ids = chapters?.flatMap((chapter) => chapter.ids) ?? [];
    const total = ids.length ? `You have ${countRight(ids)} of ${ids.length} right.` : "This edition does not check answers.";
    const list = element("ul", {}, ...(chapters ?? []).map(chapterItem));
    root.replaceChildren(element("p", {}, chapters ? total : "The list of exercises could not be loaded."), list);
  }
  store.watch(() => {
    clearTimeout(waiting); // An import writes many keys at once.
    waiting = setTimeout(show);
  });
  show();
  document.querySelector(":target")?.scrollIntoView(); // The list has pushed it down the page.
}
