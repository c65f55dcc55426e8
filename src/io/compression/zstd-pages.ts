/** Zstandard where the size of the content is known, by the WebAssembly build of libzstd. */
import { ZSTDDecoder } from "zstddec";
import { unzstdPage } from "./zstd.ts";

/** WebAssembly's memory never shrinks, and the library has only one instance. */
const LARGEST_PAGE = 1 << 26;

/**
 * The slower decoder takes over where the library cannot start, as under a content security policy that
 * forbids `data:` URLs, and where it fails, since it does not say why.
 */
export async function zstdPageExpander(): Promise<(bytes: Uint8Array, size: number) => Uint8Array> {
  const decoder = new ZSTDDecoder();
  try {
    await decoder.init();
  } catch {
    return unzstdPage;
  }
  return (bytes, size) => {
    const content = size > 0 && size <= LARGEST_PAGE ? decoder.decode(bytes, size) : undefined;
    return content?.length === size ? content : unzstdPage(bytes);
  };
}
