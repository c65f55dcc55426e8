/** Makes the requests that a sandboxed program asks for, if the page allows them. */
import { sampleFile } from "../samples/download.ts";
import { type Sample, samples } from "../samples/index.ts";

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
  /** For a stranger's program: decides on every other request. */
  readonly askFirst?: (url: URL) => Promise<boolean>;
}

/**
 * Only the exact URL counts, since a query or a header could carry data away. A reader of Parquet asks for a
 * range, and is given the whole sample.
 */
function findSample(url: URL, request: PlainRequest, siteUrl: string): Sample | undefined {
  const plain = request.method === "GET" && request.headers.every(([name]) => name === "range");
  return samples.find(({ path }) => plain && new URL(path, siteUrl).href === url.href);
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
  const sample = findSample(url, request, policy.siteUrl);
  if (sample) {
    const body = await sampleFile(sample, policy.siteUrl);
    return { status: 200, statusText: "OK", headers: [["content-type", body.type]], body };
  }
  const askFirst = url.protocol === "data:" ? undefined : policy.askFirst;
  if (askFirst && !(await askFirst(url))) {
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
    // A page cannot see where a redirect leads, and so cannot ask about that host.
    redirect: askFirst ? "manual" : "follow",
  });
  if (response.type === "opaqueredirect") {
    throw new TypeError(
      `${url.host} redirects to another address, which a shared program may not follow. Use the final address.`,
    );
  }
  return {
    status: response.status,
    statusText: response.statusText,
    headers: [...response.headers],
    body: response.body && (await response.blob()),
  };
}
