/** Reads a Spark Connect connection string, such as `sc://host:443/;use_ssl=true;token=…`. */
import { SashframeError } from "../plan/errors.ts";

export interface Address {
  /** The host and port. Unlike the whole string, this is safe to show. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly useTls: boolean;
  /** Options of the gRPC channel. */
  readonly keepalive: Readonly<Record<string, number>>;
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

function flagOf(name: string, setting: string | undefined): boolean | undefined {
  if (setting !== undefined && !/^(true|false)$/i.test(setting)) {
    refuse(`${name} must be true or false.`);
  }
  return setting === undefined ? undefined : setting.toLowerCase() === "true";
}

type Take = (name: string) => string | undefined;

/** The defaults are PySpark's: pings find a connection that has died in silence. */
function keepaliveOf(take: Take): Address["keepalive"] {
  const flag = (name: string): boolean => flagOf(name, take(name)) ?? true;
  const milliseconds = (name: string, otherwise: number): number => {
    const setting = take(name) ?? String(otherwise);
    return /^[1-9]\d{0,8}$/.test(setting)
      ? Number(setting)
      : refuse(`${name} must be a positive whole number.`);
  };
  const options = {
    "grpc.keepalive_time_ms": milliseconds("grpc_keepalive_time_ms", 60_000),
    "grpc.keepalive_timeout_ms": milliseconds("grpc_keepalive_timeout_ms", 20_000),
    "grpc.keepalive_permit_without_calls": Number(flag("grpc_keepalive_without_calls")),
  };
  return flag("grpc_keepalive_enabled") ? options : {};
}

/** What bears on a connection besides its string. */
export interface Surroundings {
  readonly hasCertificates?: boolean;
  readonly environment?: Readonly<Record<string, string | undefined>>;
}

/** Certificates call for TLS. So does a token, unless it never leaves the machine. */
export function parseAddress(
  text: string,
  { hasCertificates = false, environment = {} }: Surroundings = {},
): Address {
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
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host);
  const useSsl = flagOf("use_ssl", take("use_ssl"));
  const isExposed = useSsl === false && !isLoopback;
  const token =
    take("token") ?? (isExposed ? undefined : environment.SPARK_CONNECT_AUTHENTICATE_TOKEN);
  if (token) {
    headers.set("authorization", `Bearer ${token}`);
  }
  if (isExposed && headers.has("authorization")) {
    refuse("A token is not sent to another machine without TLS; leave out use_ssl=false.");
  }
  if (useSsl === false && hasCertificates) {
    refuse("`certificates` are for TLS, which use_ssl=false turns off; leave out one of the two.");
  }
  return {
    target: `${host}:${Number(port)}`,
    isLoopback,
    useTls: useSsl ?? (hasCertificates || (headers.has("authorization") && !isLoopback)),
    keepalive: keepaliveOf(take),
    userId: take("user_id") ?? "sashframe",
    userAgent: take("user_agent") ?? environment.SPARK_CONNECT_USER_AGENT ?? "sashframe",
    headers,
  };
}
