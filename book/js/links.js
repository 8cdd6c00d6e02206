// Settings in the page's address: ?<explorer id>.<input name>=<SI value or option>.
// Readers save these links, so the format is fixed. Inputs at their defaults are left out.

const split = (key) => [key.slice(0, Math.max(key.lastIndexOf("."), 0)), key.slice(key.lastIndexOf(".") + 1)];

/** The link's [explorer id, input name, text] triples. Keys without a dot are not ours. */
export function readLink() {
  return [...new URLSearchParams(location.search)].map(([key, text]) => [...split(key), text]).filter(([id]) => id);
}

export function writeLink(id, entries) {
  const url = new URL(location.href);
  for (const key of [...url.searchParams.keys()]) if (split(key)[0] === id) url.searchParams.delete(key);
  for (const [name, text] of entries) url.searchParams.set(`${id}.${name}`, text);
  if (entries.length) url.hash = `explorer-${id}`;
  history.replaceState(history.state, "", url);
}
