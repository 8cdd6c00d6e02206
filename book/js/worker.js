// Runs pipeflow_nb in Pyodide, off the page's thread.
const beside = (path) => new URL(path, import.meta.url).href;

const DISPATCH = `
import importlib, json, sys
sys.path.insert(0, "/package.zip")

def dispatch(module, name, argument):
    function = getattr(importlib.import_module(module), name)
    return json.dumps(function(json.loads(argument)), allow_nan=False)

dispatch`;

async function download(path) {
  const response = await fetch(beside(path));
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response;
}

async function start() {
  const [python, archive] = await Promise.all([
    import(beside("pyodide/pyodide.mjs")).then(({ loadPyodide }) => loadPyodide()),
    download(`pipeflow_nb.zip?v=${FINGERPRINT}`).then((response) => response.arrayBuffer()),
    compilation,
  ]);
  python.FS.writeFile("/package.zip", new Uint8Array(archive));
  return python.runPython(DISPATCH);
}

// When its WebAssembly does not arrive or compile, Pyodide only logs it, and waits for ever.
const compilation = new Promise((resolve, reject) => {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...parts) => {
    const instance = instantiate(...parts);
    instance.then(resolve, reject);
    return instance;
  };
});

const ready = start();
ready.catch(() => {}); // Each request reports the failure.

onmessage = async ({ data, ports: [port] }) => {
  let dispatch;
  try {
    dispatch = await ready;
    port.postMessage({ json: dispatch(data.module, data.name, data.argument) });
  } catch (error) {
    const lastLine = String(error.message ?? error).trim().split("\n").at(-1);
    port.postMessage(dispatch ? { fault: lastLine } : { unavailable: lastLine || "unknown" });
  }
};
