/** What the codecs share: expanding in steps, and the runs of frames that LZ4 and Zstandard files are. */
import { atOnce, type Steps } from "../../columns/steps.ts";
import { stepwise, type Task } from "../../protocol/task.ts";
import { ByteBuilder, dataViewOf } from "../byte-builder.ts";

/** Appends the content of `bytes` to `output`, and yields wherever it can pause. */
export type Expansion<Result = void> = (bytes: Uint8Array, output: ByteBuilder) => Steps<Result>;

/** Frames for other programs start with this, whatever its last four bits. */
const SKIPPABLE_MARK = 0x184d2a50;
const SKIPPABLE_HEADER_BYTES = 8;

/** Where the next frame starts, after any that are meant for other programs. */
export function firstFrame(bytes: Uint8Array, from = 0): number {
  const view = dataViewOf(bytes);
  let position = from;
  while (
    position + SKIPPABLE_HEADER_BYTES <= bytes.length &&
    view.getUint32(position, true) >>> 4 === SKIPPABLE_MARK >>> 4
  ) {
    position += SKIPPABLE_HEADER_BYTES + view.getUint32(position + 4, true);
  }
  return position;
}

/** Expands frames that stand end to end. `expandFrame` gives the length of the one that it starts at. */
export function framesMarked(mark: number, expandFrame: Expansion<number>): Expansion {
  return function* (bytes, output) {
    let position = firstFrame(bytes);
    while (position < bytes.length) {
      if (dataViewOf(bytes).getUint32(position, true) !== mark) {
        throw new Error("it holds something other than compressed data");
      }
      const length = yield* expandFrame(bytes.subarray(position), output);
      position = firstFrame(bytes, position + length);
    }
  };
}

/** For a whole file, which a cancellation or the size limit must be able to end. */
export async function expandWithPauses(
  expand: Expansion,
  bytes: Uint8Array,
  task: Task,
): Promise<Uint8Array> {
  const output = new ByteBuilder(bytes.length);
  await stepwise(expand(bytes, output), task);
  return output.bytes();
}

/** For a page of a Parquet file or a buffer of an Arrow batch, whose decoders cannot wait. */
export function expandAtOnce(expand: Expansion, bytes: Uint8Array, likelySize: number): Uint8Array {
  const output = new ByteBuilder(likelySize);
  atOnce(expand(bytes, output));
  return output.bytes();
}
