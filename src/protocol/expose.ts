/** Offers methods through Comlink to a caller that may be a stranger's code. */
import { type Endpoint, expose } from "comlink";

interface Request {
  readonly type?: unknown;
  readonly path?: unknown;
  readonly argumentList?: unknown;
}

function callsMethodOf(methods: object, request: Request | null): boolean {
  const { type, path, argumentList } = request ?? {};
  const isMethod = Array.isArray(path) && path.length === 1 && Object.hasOwn(methods, path[0]);
  const hasPlainArguments =
    Array.isArray(argumentList) && argumentList.every((argument) => argument?.type === "RAW");
  return type === "APPLY" && isMethod && hasPlainArguments;
}

/**
 * Comlink would follow any path that it is sent, `constructor` included, and set properties too. Here it
 * sees only calls of the object's own methods, with data for arguments.
 *
 * Gives a function that ends the offer. Until then Comlink holds the endpoint, and through it the methods.
 */
export function exposeMethods(methods: object, endpoint: Endpoint): () => void {
  let comlinkListener: EventListener | undefined;
  const guard = (event: Event): void => {
    if (callsMethodOf(methods, (event as MessageEvent).data)) {
      comlinkListener?.(event);
    }
  };
  endpoint.addEventListener("message", guard);
  expose(methods, {
    postMessage: (message, transfer) => endpoint.postMessage(message, transfer),
    start: () => endpoint.start?.(),
    addEventListener: (_type, listener) => {
      comlinkListener = listener as EventListener;
    },
    removeEventListener: () => undefined,
  });
  return () => endpoint.removeEventListener("message", guard);
}
