/** A file whose bytes are asked for by ranges, whether they are here or with the caller's thread. */
import type { ByteRange, HeldFile } from "../protocol/sources.ts";

export interface RangedFile {
  readonly size: number;
  /** The ranges lie within the file. */
  read(ranges: readonly ByteRange[]): Promise<Uint8Array[]>;
}

/** Asks the thread that holds a file for some of its bytes. Cancelling the action ends the wait. */
export type FetchRanges = (file: HeldFile, ranges: readonly ByteRange[]) => Promise<Uint8Array[]>;

/** Reading this many bytes that nobody wants costs less than one more request. */
const WIDEST_GAP = 1 << 13;

export function fileInMemory(bytes: Uint8Array): RangedFile {
  return {
    size: bytes.length,
    read: async (ranges) => ranges.map(({ start, end }) => bytes.subarray(start, end)),
  };
}

export function fileWithCaller(file: HeldFile, fetchRanges: FetchRanges): RangedFile {
  return {
    size: file.size,
    async read(ranges) {
      const requests: { start: number; end: number }[] = [];
      const homes = ranges.map(({ start, end }) => {
        const last = requests.at(-1);
        if (last && start >= last.start && start <= last.end + WIDEST_GAP) {
          last.end = Math.max(last.end, end);
        } else {
          requests.push({ start, end });
        }
        return requests.length - 1;
      });
      const answers = await fetchRanges(file, requests);
      return ranges.map(({ start, end }, index) => {
        const offset = requests[homes[index]].start;
        return answers[homes[index]].subarray(start - offset, end - offset);
      });
    },
  };
}
