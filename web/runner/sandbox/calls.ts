/**
 * Calls from the sandbox to the page. Comlink is no use here: it follows any property path that it
 * is sent, and the caller is a stranger.
 */
import { messageOf } from "../output.ts";

interface Call {
  readonly id: number;
  readonly method: string;
  readonly values: unknown[];
}

type Answer = { readonly id: number; readonly value?: unknown; readonly failure?: string };

export type Remote<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result>>
    : never;
};

/** Answers calls to the object's own methods, and to nothing else. */
export function answerCalls(port: MessagePort, methods: object): void {
  const byName = new Map(Object.entries(methods));
  port.onmessage = async ({ data }: MessageEvent<Call | undefined>) => {
    const method = data && byName.get(data.method);
    if (!method) {
      return;
    }
    try {
      const value = await method(...data.values);
      port.postMessage({ id: data.id, value }, value instanceof MessagePort ? [value] : []);
    } catch (thrown) {
      port.postMessage({ id: data.id, failure: messageOf(thrown) });
    }
  };
}

export function callThrough<Methods>(port: MessagePort): Remote<Methods> {
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  port.onmessage = ({ data }: MessageEvent<Answer>) => {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };

  async function call(method: string, values: unknown[]): Promise<unknown> {
    const id = ++lastId;
    port.postMessage({ id, method, values } satisfies Call);
    const { value, failure } = await new Promise<Answer>((resolve) => waiting.set(id, resolve));
    if (failure !== undefined) {
      throw new TypeError(failure);
    }
    return value;
  }

  return new Proxy({} as Remote<Methods>, {
    get:
      (_, method: string) =>
      (...values: unknown[]) =>
        call(method, values),
  });
}
