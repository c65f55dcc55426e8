/** A workspace file: the line `sashframe v1`, and then a bundle. */
import { SashframeError } from "sashframe";
import { byteSize } from "../../components/wording.ts";
import { type Bundle, damaged, MAX_UNPACKED, pack, tooNew, unpack } from "./bundle.ts";

const EXTENSION = ".sashframe";
const FIRST_LINE = "sashframe v1\n";

export function isWorkspaceFile({ name }: File): boolean {
  return name.toLowerCase().endsWith(EXTENSION);
}

export async function writeWorkspaceFile(bundle: Bundle): Promise<File> {
  const packed = await pack(bundle, "workspace file");
  if (!packed) {
    const limit = byteSize(MAX_UNPACKED["workspace file"]);
    const message = `A workspace file holds at most ${limit}. Send the link, and the tables' own files beside it.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  return new File([FIRST_LINE, packed], bundle.title + EXTENSION);
}

export async function readWorkspaceFile(file: Blob): Promise<Bundle> {
  const opening = await file.slice(0, 2 * FIRST_LINE.length).text();
  if (!opening.startsWith(FIRST_LINE)) {
    const isNewer = /^sashframe v[1-9]\d*\n/.test(opening);
    throw isNewer ? tooNew("workspace file") : damaged("workspace file");
  }
  const packed = await file.slice(FIRST_LINE.length).arrayBuffer();
  return unpack(new Uint8Array(packed), "workspace file");
}
