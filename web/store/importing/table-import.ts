/** A file, or several, on the way to being a table: fetched, read, and read again as its options change. */
import { computed, signal } from "@preact/signals";
import { type FileFrame, type Progress, type ReadChoices, SashframeError } from "sashframe";
import {
  type HeldContent,
  type ImportContent,
  PREVIEW_ROWS,
  sourcesOf,
} from "../import-content.ts";
import { nameProblem } from "../names.ts";
import type { TableRecord } from "../records.ts";
import { readingFailure, releaseFile, type Table, type Tables } from "../tables.ts";
import { holdContent } from "./hold-content.ts";

export interface ImportFailure {
  readonly message: string;
  /** The option that would settle it. */
  readonly option?: string;
}

export interface ImportSource {
  readonly name: string;
  readonly fileName: string;
  readonly content: ImportContent;
  readonly options?: ReadChoices;
}

export class TableImport {
  readonly fileName: string;
  /** The table that is getting other options or another file. It stays as it is until this is accepted. */
  readonly replaces: Table | undefined;
  readonly hasNewFile: boolean;
  readonly name = signal("");
  readonly nameProblem = computed(() =>
    nameProblem(this.name.value, this.#tables.takenNames(this.replaces)),
  );
  readonly options = signal<ReadChoices>({});
  /** Present while a read is under way. */
  readonly progress = signal<Progress | undefined>(undefined);
  /** The latest good reading, which outlasts a failure so that its columns can be corrected. */
  readonly frame = signal<FileFrame | undefined>(undefined);
  readonly preview = computed(() =>
    this.frame.value && this.#held?.inPlace
      ? this.frame.value.limit(PREVIEW_ROWS)
      : this.frame.value,
  );
  readonly failure = signal<ImportFailure | undefined>(undefined);
  /** The files to choose from, where the content is a zip. */
  readonly entries = signal<readonly string[]>([]);

  readonly #tables: Tables;
  readonly #given: ImportContent;
  #held: HeldContent | undefined;
  #reading = new AbortController();

  constructor(tables: Tables, source: ImportSource, replaces?: Table) {
    this.#tables = tables;
    this.#given = source.content;
    const old = replaces?.record;
    this.hasNewFile = source.content !== old?.content;
    this.#held =
      old && !this.hasNewFile ? { content: old.content, inPlace: old.inPlace } : undefined;
    this.fileName = source.fileName;
    this.replaces = replaces;
    this.name.value = source.name;
    this.options.value = source.options ?? {};
  }

  /** False where a download failed, and so no option can help. */
  get hasContent(): boolean {
    return this.#held !== undefined;
  }

  /** Reads with some options changed; `undefined` leaves one to be detected. True if it worked. */
  async read(changes: ReadChoices = {}): Promise<boolean> {
    this.#reading.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    this.options.value = { ...this.options.value, ...changes };
    this.progress.value = { stage: "Reading", fraction: 0 };
    try {
      const frame = await this.#readFrame(signal);
      releaseFile(this.frame.value);
      this.frame.value = frame;
      this.entries.value = frame.report.entries ?? [];
      this.failure.value = undefined;
    } catch (thrown) {
      if (signal.aborted) {
        return false;
      }
      if (thrown instanceof SashframeError && thrown.details.option === "entry") {
        this.entries.value = thrown.details.choices ?? [];
      }
      this.failure.value =
        thrown instanceof SashframeError
          ? { message: thrown.problem, option: thrown.details.option }
          : { message: readingFailure(thrown) };
    }
    this.progress.value = undefined;
    return !this.failure.value;
  }

  /** Hands the latest reading over to the workspace's tables. */
  accept(): Promise<void> {
    const record: TableRecord = {
      version: 1,
      kind: "table",
      name: this.name.value,
      fileName: this.fileName,
      ...(this.#held as HeldContent),
      options: this.options.value,
    };
    return this.#tables.add(record, this.frame.value, this.replaces);
  }

  cancel(): void {
    this.#reading.abort();
    releaseFile(this.frame.value);
  }

  async #readFrame(signal: AbortSignal): Promise<FileFrame> {
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) {
        this.progress.value = progress;
      }
    };
    if (!this.#held) {
      this.#held = await holdContent(this.#given, { signal, onProgress });
      // Files that stay where they are were not put in a zip.
      if (this.#held.inPlace && Array.isArray(this.#given)) {
        this.options.value = { ...this.options.value, entry: undefined };
      }
    }
    const session = await this.#tables.session();
    const sources = sourcesOf(this.#held, this.fileName);
    const frame = await session.read.auto(sources, { ...this.options.value, signal, onProgress });
    if (signal.aborted) {
      releaseFile(frame);
      signal.throwIfAborted();
    }
    return frame;
  }
}
