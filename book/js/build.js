// Fills the site's _static/pipeflow folder. Usage: node build.js FOLDER FINGERPRINT
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const [served, fingerprint] = process.argv.slice(2);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const shared = { bundle: true, minify: true, outdir: served, define: { FINGERPRINT: JSON.stringify(fingerprint) } };

await build({ ...shared, entryPoints: [here("start.js")], logOverride: { "empty-import-meta": "silent" } });
await build({ ...shared, entryPoints: [here("site.js"), here("worker.js")], format: "esm", splitting: true });

for (const name of ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip"]) {
  cpSync(here(`../node_modules/pyodide/${name}`), join(served, "pyodide", name));
}
cpSync(here("../node_modules/katex/dist/katex.min.css"), join(served, "katex/katex.min.css"));
cpSync(here("../node_modules/katex/dist/fonts"), join(served, "katex/fonts"), {
  recursive: true,
  filter: (path) => !/\.(ttf|woff)$/.test(path),
});

// Only the browser's own Python can write bytecode that it will accept.
const python = await loadPyodide();
python.FS.writeFile("/sources.zip", readFileSync(join(served, "sources.zip")));
python.runPython(readFileSync(here("compile_package.py"), "utf8"));
writeFileSync(join(served, "pipeflow_nb.zip"), python.FS.readFile("/package.zip"));
rmSync(join(served, "sources.zip"));
