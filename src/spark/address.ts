/** Reads a Spark Connect connection string, such as `sc://host:443/;use_ssl=true;token=…`. */
import { SashframeError } from "../plan/errors.ts";

export interface Address {
  /** The host and port. Unlike the whole string, this is safe to show. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly useTls: boolean;
  readonly userId: string;
  readonly userAgent: string;
  /** Sent with every call: the token, and each parameter that has no meaning of its own. */
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = 15002;
const SHAPE = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(?:;(.*))?)?$/is;

/** The string may hold a secret, so no message repeats any value from it. */
function refuse(reason: string): never {
  const example = "sc://host:15002/;use_ssl=true;token=…";
  throw new SashframeError(
    "INVALID_ARGUMENT",
    `${reason} A connection string looks like ${example}`,
  );
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse("A parameter has a % that starts no escape; write it as %25.");
  }
}

function parametersOf(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const pair of text.split(";").filter((part) => part !== "")) {
    const [, name, written] =
      pair.match(/^([\w.-]+)=(.+)$/s) ?? refuse("A parameter is not name=value.");
    const value = decode(written);
    if (!/^[ -~]*$/.test(value) || /-bin$/i.test(name)) {
      refuse("Parameters travel as text headers, so they must be printable ASCII.");
    }
    parameters.set(name.toLowerCase(), value);
  }
  return parameters;
}

/** A token calls for TLS, unless it never leaves the machine. */
function usesTls(setting: string | undefined, mustProtect: boolean): boolean {
  if (setting === undefined) {
    return mustProtect;
  }
  if (!/^(true|false)$/i.test(setting)) {
    refuse("use_ssl must be true or false.");
  }
  const wanted = setting.toLowerCase() === "true";
  if (mustProtect && !wanted) {
    refuse("A token is not sent to another machine without TLS; leave out use_ssl=false.");
  }
  return wanted;
}

export function parseAddress(text: string): Address {
  const parts = typeof text === "string" ? text.match(SHAPE) : null;
  const [, host, port = DEFAULT_PORT, list = ""] =
    parts ?? refuse("This is no Spark Connect address.");
  if (Number(port) < 1 || Number(port) > 65_535) {
    refuse("The port must be from 1 to 65535.");
  }
  const headers = parametersOf(list);
  const take = (name: string): string | undefined => {
    const value = headers.get(name);
    headers.delete(name);
    return value;
  };
  if (headers.has("session_id")) {
    refuse("session_id is not supported: each connection has a session of its own.");
  }
  const token = take("token");
  if (token !== undefined) {
    headers.set("authorization", `Bearer ${token}`);
  }
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host);
  return {
    target: `${host}:${Number(port)}`,
    isLoopback,
    useTls: usesTls(take("use_ssl"), headers.has("authorization") && !isLoopback),
    userId: take("user_id") ?? "sashframe",
    userAgent: take("user_agent") ?? "sashframe",
    headers,
  };
}
