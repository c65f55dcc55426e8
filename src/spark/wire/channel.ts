/** Calls to one session of a Spark Connect server, over gRPC. */

import type * as Grpc from "@grpc/grpc-js";
import { messageOf, SashframeError } from "../../plan/errors.ts";
import type { Address } from "../address.ts";
import { failureOf, sessionLost } from "./failures.ts";
import { METHODS, type Method, type Request, type Response } from "./messages.ts";
import { decode, encode, type Message, type Schema } from "./protobuf.ts";
import { Retries } from "./retries.ts";

/** gRPC's own pause between tries to connect grows to two minutes, which would outlast our retries. */
const RECONNECTING = {
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 2000,
};

export interface ChannelOptions {
  /** The authorities to trust, in PEM form, in place of Node's. */
  readonly certificates?: string;
  /** How often in a row a call is tried again. */
  readonly retries: number;
}

export interface CallOptions {
  /** Ends the call, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** In milliseconds, for the call and its retries together. */
  readonly timeout?: number;
}

async function importGrpc(): Promise<typeof Grpc> {
  try {
    return await import("@grpc/grpc-js");
  } catch (thrown) {
    throw new SashframeError(
      "UNSUPPORTED",
      `Connecting to Spark needs Node and the package @grpc/grpc-js: run \`npm install @grpc/grpc-js\`. (${messageOf(thrown)})`,
    );
  }
}

export class Channel {
  readonly #address: Address;
  readonly #client: Grpc.Client;
  readonly #headers: Grpc.Metadata;
  readonly #mostRetries: number;
  readonly #closed = new AbortController();
  readonly #sessionId = crypto.randomUUID();
  /** A server that lost the session would start a new one, with neither our settings nor our tables. */
  #serverSessionId: string | undefined;

  static async open(address: Address, options: ChannelOptions): Promise<Channel> {
    return new Channel(await importGrpc(), address, options);
  }

  private constructor(
    grpc: typeof Grpc,
    address: Address,
    { certificates, retries }: ChannelOptions,
  ) {
    const credentials = address.useTls
      ? grpc.credentials.createSsl(certificates === undefined ? null : Buffer.from(certificates))
      : grpc.credentials.createInsecure();
    this.#address = address;
    this.#mostRetries = retries;
    this.#client = new grpc.Client(`dns:${address.target}`, credentials, {
      "grpc.max_receive_message_length": -1,
      ...address.keepalive,
      ...RECONNECTING,
      "grpc.enable_http_proxy": address.isLoopback ? 0 : 1,
      "grpc.service_config_disable_resolution": 1,
      "grpc.use_local_subchannel_pool": 1,
    });
    this.#headers = new grpc.Metadata();
    for (const [name, value] of address.headers) {
      this.#headers.set(name, value);
    }
  }

  /** The responses to a request. On the wire, a call with one response is a stream of one. */
  async *stream<Name extends Method>(
    method: Name,
    request: Request<Name>,
    { signal, timeout }: CallOptions,
  ): AsyncGenerator<Response<Name>> {
    signal?.throwIfAborted();
    const schemas: { request: Schema; response: Schema } = METHODS[method];
    const call = this.#client.makeServerStreamRequest(
      `/spark.connect.SparkConnectService/${method}`,
      (message) => encode(schemas.request, message),
      (bytes) => decode(schemas.response, bytes),
      { ...request, ...this.#identity() },
      this.#headers,
      timeout === undefined ? {} : { deadline: Date.now() + timeout },
    );
    const cancel = (): void => call.cancel();
    signal?.addEventListener("abort", cancel);
    // Cancelling a call that is still open raises an error, which by then nobody waits for.
    call.on("error", () => {});
    try {
      for await (const response of call) {
        this.#checkSession(response.serverSessionId);
        yield response;
      }
    } catch (thrown) {
      signal?.throwIfAborted();
      const isOurs = thrown instanceof SashframeError;
      throw isOurs ? thrown : failureOf(this.#address.target, thrown as Grpc.ServiceError);
    } finally {
      signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }

  retries(signal?: AbortSignal, deadline?: number): Retries {
    return new Retries(this.#mostRetries, signal ?? this.#closed.signal, deadline);
  }

  /** The one response to a request that is safe to make twice. */
  async call<Name extends Method>(
    method: Name,
    request: Request<Name>,
    { signal, timeout }: CallOptions,
  ): Promise<Partial<Response<Name>>> {
    const deadline = timeout && Date.now() + timeout;
    const retries = this.retries(signal, deadline);
    for (;;) {
      try {
        const options = { signal, timeout: deadline && deadline - Date.now() };
        let last: Partial<Response<Name>> = {};
        for await (const response of this.stream(method, request, options)) {
          last = response;
        }
        return last;
      } catch (thrown) {
        await retries.after(thrown);
      }
    }
  }

  close(): void {
    this.#closed.abort();
    this.#client.close();
  }

  #identity(): Message<Schema> {
    return {
      sessionId: this.#sessionId,
      serverSessionId: this.#serverSessionId,
      user: { id: this.#address.userId },
      clientType: this.#address.userAgent,
    };
  }

  #checkSession(serverSessionId: string | undefined): void {
    this.#serverSessionId ??= serverSessionId;
    if (serverSessionId !== undefined && serverSessionId !== this.#serverSessionId) {
      throw sessionLost(this.#address.target);
    }
  }
}
