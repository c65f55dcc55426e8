/**
 * The page's side of the sandbox: an iframe with an opaque origin and no network, which starts
 * workers. A program runs in a worker, so an endless loop blocks nothing and can be ended.
 */
import bootstrap from "./bootstrap.js?raw";
import { type SandboxModule, sandboxModules } from "./modules.ts";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";

/** The iframe is sent a worker's scripts, a port for the worker, and a port that ends the worker. */
const DOCUMENT = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<script>
  onmessage = ({ source, data, ports: [workerPort, controlPort] }) => {
    if (source !== parent) return;
    const url = URL.createObjectURL(new Blob([data.bootstrap], { type: "text/javascript" }));
    const worker = new Worker(url);
    worker.postMessage(data.modules, [workerPort]);
    worker.onerror = (event) => controlPort.postMessage(event.message ?? "");
    controlPort.onmessage = () => {
      worker.terminate();
      controlPort.close();
      URL.revokeObjectURL(url);
    };
  };
</script>`;

let frameWindow: Promise<Window> | undefined;

/** One iframe serves every run: the workers share nothing, and cannot reach it. */
function openFrame(): Promise<Window> {
  frameWindow ??= new Promise((resolve) => {
    const frame = document.createElement("iframe");
    frame.sandbox.add("allow-scripts");
    frame.title = "Sandbox for programs";
    frame.style.display = "none";
    frame.srcdoc = DOCUMENT;
    frame.onload = () => resolve(frame.contentWindow as Window);
    document.body.append(frame);
  });
  return frameWindow;
}

export function prepareSandbox(): Promise<[Window, SandboxModule[]]> {
  return Promise.all([openFrame(), sandboxModules()]);
}

/** Starts a worker that lives until `signal` aborts, and gives the port that leads to it. */
export async function startSandboxedWorker(
  signal: AbortSignal,
  onFailure: (message: string) => void,
): Promise<MessagePort> {
  const [target, modules] = await prepareSandbox();
  signal.throwIfAborted();
  const worker = new MessageChannel();
  const control = new MessageChannel();
  control.port1.onmessage = (event) => onFailure(String(event.data));
  target.postMessage({ bootstrap, modules }, "*", [worker.port2, control.port2]);
  signal.addEventListener("abort", () => {
    control.port1.postMessage("end");
    control.port1.close();
    worker.port1.close();
  });
  return worker.port1;
}
