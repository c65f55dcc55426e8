/** Makes the requests that a sandboxed program asks for, if the page allows them. */
import { samples } from "../samples/index.ts";

export interface PlainRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: [string, string][];
  readonly body: Blob | null;
}

export interface PlainResponse {
  readonly status: number;
  readonly statusText: string;
  readonly headers: [string, string][];
  readonly body: Blob | null;
}

export interface RequestPolicy {
  /** The site's root. Relative URLs start here, and the sample files under it are always allowed. */
  readonly siteUrl: string;
  /** Decides on every other request. */
  allowRequest(url: URL): boolean | Promise<boolean>;
}

/** Only the exact URL counts, since a query or a header could carry data away. */
function isSample(url: URL, request: PlainRequest, siteUrl: string): boolean {
  const plain = request.method === "GET" && request.headers.length === 0;
  return plain && samples.some(({ path }) => new URL(path, siteUrl).href === url.href);
}

/** The request goes without the visitor's cookies. */
export async function performRequest(
  request: PlainRequest,
  policy: RequestPolicy,
  signal: AbortSignal,
): Promise<PlainResponse> {
  const url = new URL(request.url, policy.siteUrl);
  if (!["http:", "https:", "data:"].includes(url.protocol)) {
    throw new TypeError(`A program here can fetch only http, https and data URLs.`);
  }
  const isLocal = url.protocol === "data:" || isSample(url, request, policy.siteUrl);
  if (!isLocal && !(await policy.allowRequest(url))) {
    throw new TypeError(`The request to ${url.host} was not allowed.`);
  }
  const { method, headers, body } = request;
  const response = await fetch(url, {
    method,
    headers,
    body,
    signal,
    credentials: "omit",
    referrerPolicy: "no-referrer",
  });
  return {
    status: response.status,
    statusText: response.statusText,
    headers: [...response.headers],
    body: response.body && (await response.blob()),
  };
}
