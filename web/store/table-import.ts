/** One file on its way to being a table: fetched, read, and read again as its options change. */
import { computed, signal } from "@preact/signals";
import { type FileFrame, type Progress, type ReadChoices, SashframeError } from "sashframe";
import { nameProblem } from "./names.ts";
import type { TableRecord } from "./records.ts";
import { readingFailure, releaseFile, type Table, type Tables } from "./tables.ts";

export interface ImportFailure {
  readonly message: string;
  /** The option that would settle it. */
  readonly option?: string;
}

async function download(
  url: URL,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<Blob> {
  const response = await fetch(url, { signal, credentials: "omit" }).catch(() => {
    throw new Error(
      `${url.host} could not be reached. Check the address, and that the server lets other sites read it (CORS); or save the file and drop it here.`,
    );
  });
  if (!response.ok) {
    throw new Error(
      `${url.host} answered ${response.status}. Check the address, and that the file is public.`,
    );
  }
  const total = Number(response.headers.get("content-length")) || Number.POSITIVE_INFINITY;
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      received += chunk.length;
      report({ stage: "Downloading", fraction: Math.min(received / total, 1) });
      controller.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter)).blob();
}

/** A `File` is only a way to the disk, where the file may change or go. */
function copyOf(file: File, signal: AbortSignal): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new TransformStream(), { signal }))
    .blob()
    .catch(() => {
      throw new Error(`${file.name} could not be read. It may have been changed or moved.`);
    });
}

interface ImportSource {
  readonly name: string;
  readonly fileName: string;
  readonly content: Blob | URL;
  readonly options?: ReadChoices;
}

export class TableImport {
  readonly fileName: string;
  /** The table whose options are being corrected. It stays as it is until this is accepted. */
  readonly replaces: Table | undefined;
  readonly name = signal("");
  readonly nameProblem = computed(() =>
    nameProblem(this.name.value, this.#tables.takenNames(this.replaces)),
  );
  readonly options = signal<ReadChoices>({});
  /** Present while a read is under way. */
  readonly progress = signal<Progress | undefined>(undefined);
  /** The latest good reading, which outlasts a failure so that its columns can be corrected. */
  readonly frame = signal<FileFrame | undefined>(undefined);
  readonly failure = signal<ImportFailure | undefined>(undefined);

  readonly #tables: Tables;
  #content: Blob | URL;
  #reading = new AbortController();

  constructor(tables: Tables, source: ImportSource, replaces?: Table) {
    this.#tables = tables;
    this.#content = source.content;
    this.fileName = source.fileName;
    this.replaces = replaces;
    this.name.value = source.name;
    this.options.value = source.options ?? {};
  }

  /** False where a download failed, and so no option can help. */
  get hasContent(): boolean {
    return this.#content instanceof Blob;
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
      this.failure.value = undefined;
    } catch (thrown) {
      if (signal.aborted) {
        return false;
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
      content: this.#content as Blob,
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
    if (this.#content instanceof URL) {
      this.#content = await download(this.#content, signal, onProgress);
    } else if (this.#content instanceof File) {
      this.#content = await copyOf(this.#content, signal);
    }
    const session = await this.#tables.session();
    const file = new File([this.#content], this.fileName);
    const frame = await session.read.auto(file, { ...this.options.value, signal, onProgress });
    if (signal.aborted) {
      releaseFile(frame);
      signal.throwIfAborted();
    }
    return frame;
  }
}
