/** Exposes the time to the answer of a worker that does nothing: the least that any engine could take. */
const worker = new Worker(new URL("./empty-worker.ts", import.meta.url), { type: "module" });

worker.onmessage = ({ data }: MessageEvent<number[]>) => {
  Object.assign(globalThis, { exposed: { milliseconds: performance.now(), rows: data.length } });
};
