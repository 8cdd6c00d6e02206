// Starts Python as early as the page allows; python.js then picks up the same worker.
import { pythonWorker } from "./python.js";

pythonWorker(document.currentScript.src);
