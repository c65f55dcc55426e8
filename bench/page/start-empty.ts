/** Exposes the time to the answer of a worker that does nothing: the least that any engine could take. */
import { expose } from "./expose.ts";

const worker = new Worker(new URL("./empty-worker.ts", import.meta.url), { type: "module" });

worker.onmessage = ({ data }: MessageEvent<number[]>) => {
  expose({ milliseconds: performance.now(), rows: data.length });
};
