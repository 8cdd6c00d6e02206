// The page's side of the Python worker.

/** The page's one worker, and a promise that rejects if it ever fails to run. */
export function pythonWorker(besideUrl) {
  if (!window.pipeflowPython) {
    const worker = new Worker(new URL(`worker.js?v=${FINGERPRINT}`, besideUrl), { type: "module" });
    const failed = new Promise((_, reject) => {
      worker.addEventListener("error", (event) => reject(new Error(event.message ?? "the worker did not load")));
    });
    failed.catch(() => {}); // Each call reports the failure where the reader can see it.
    window.pipeflowPython = { worker, failed };
  }
  return window.pipeflowPython;
}

/** An exception in our Python code, as opposed to Python being unavailable. */
export class PythonFault extends Error {}

export const UNAVAILABLE =
  location.protocol === "file:"
    ? "Python cannot load in a page opened as a file. Serve the site over HTTP to use the controls."
    : "Python could not be loaded, so the controls are off. Reload the page to try again.";

/** What to tell the reader when `callPython` throws. */
export const failureText = (error) => (error instanceof PythonFault ? `The book has a fault: ${error.message}` : UNAVAILABLE);

/** Call a Python function that takes and returns one JSON value. */
export async function callPython(module, name, argument) {
  const { worker, failed } = pythonWorker(import.meta.url);
  const { port1, port2 } = new MessageChannel();
  const replied = new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  worker.postMessage({ module, name, argument: JSON.stringify(argument) }, [port2]);
  const reply = await Promise.race([replied, failed]).finally(() => port1.close());
  if (reply.unavailable) throw new Error(reply.unavailable);
  if (reply.fault) throw new PythonFault(reply.fault);
  return JSON.parse(reply.json);
}
