/** A way to reach an engine: a worker of our own, or a port to one. */
import type { Endpoint } from "comlink";

export interface Channel {
  readonly endpoint: Endpoint;
  /** `listener` is told why, if the other side is lost. */
  onFailure(listener: (reason: string) => void): void;
  /** Whether an answer is awaited. Node keeps the process alive only while one is. */
  setBusy(busy: boolean): void;
  close(): void | Promise<void>;
}

/** Node's ports have these two methods. */
type Port = MessagePort & { ref?(): void; unref?(): void };

export function portChannel(port: Port): Channel {
  return {
    endpoint: port,
    onFailure: () => undefined,
    setBusy: (busy) => (busy ? port.ref?.() : port.unref?.()),
    close: () => port.close(),
  };
}
