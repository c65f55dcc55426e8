/** The files that a session's tables go back to, for as long as those tables live. */
import { SashframeError } from "../../plan/errors.ts";
import type { ByteRange, HeldFile } from "../../protocol/sources.ts";
import { mapInTurns, type RangeSource } from "./found.ts";

export class HeldFiles {
  readonly #files = new Map<number, { readonly table: string; readonly source: RangeSource }>();
  #lastHandle = 0;
  #reading = new AbortController();

  hold(table: string, source: RangeSource): HeldFile {
    this.#files.set(++this.#lastHandle, { table, source });
    return { handle: this.#lastHandle, size: source.size };
  }

  async read(handle: number, ranges: readonly ByteRange[]): Promise<Uint8Array[]> {
    const source = this.#files.get(handle)?.source;
    if (!source) {
      throw new SashframeError("UNKNOWN_TABLE", "The file's table was released. Load it again.");
    }
    const { signal } = this.#reading;
    const bytes = await mapInTurns(ranges, (range) => {
      signal.throwIfAborted();
      return source.read(range, signal);
    });
    await source.confirm?.(signal);
    return bytes;
  }

  /** Ends the reads under way. The worker runs one action at a time, so they are all that action's. */
  stopReading(): void {
    this.#reading.abort();
    this.#reading = new AbortController();
  }

  /** Lets go of one table's files, or of all. */
  release(only?: string): void {
    for (const [handle, { table, source }] of this.#files) {
      if (only === undefined || table === only) {
        this.#files.delete(handle);
        source.close?.().catch(() => undefined);
      }
    }
  }
}
