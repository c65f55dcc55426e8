/** The latest run: what it is doing, and what it has given. */
import { batch, computed, signal } from "@preact/signals";
import type { Progress } from "sashframe";
import type { Stretch } from "sashframe/tooling";
import type { ErrorOutput, FrameOutput, LogOutput, Output, RunOptions } from "../runner/index.ts";
import type { CallMark, ResultViewState } from "../views/index.ts";

export type RunHooks = Pick<RunOptions, "signal" | "onOutput" | "onProgress">;

/** The window builder's tab beside its results. */
export const SUMMARY = "summary";

/** Drawing the console again for each line of a flood would keep Stop waiting. */
const LOG_DELAY_MILLISECONDS = 100;

export class Results {
  readonly status = signal<"idle" | "running" | "stopped" | "finished">("idle");
  readonly progress = signal<Progress | undefined>(undefined);
  readonly frames = signal<readonly FrameOutput[]>([]);
  /** Whether the frames are those of the run before this one. */
  readonly areStale = signal(false);
  readonly logs = signal<readonly LogOutput[]>([]);
  readonly hasLogs = computed(() => this.logs.value.length > 0);
  readonly error = signal<ErrorOutput | undefined>(undefined);
  /** Which result the user has chosen, and how it is shown. A rerun keeps both. */
  readonly selected = signal<string | undefined>(undefined);
  readonly view = signal<ResultViewState>({});
  /** The call that is being inspected, as places in `code`. */
  readonly mark = signal<CallMark | undefined>(undefined);

  /** False until the selected result arrives, or an earlier one would take over its view. */
  readonly hasFrames = computed(() => {
    const awaited = this.status.value === "running" ? Number(this.selected.value) || 0 : 0;
    return this.frames.value.length > awaited;
  });

  /** The result on view. Until the user chooses, it is a SQL script's last, or a program's first. */
  readonly shown = computed(() => {
    const frames = this.frames.value;
    const selected = this.selected.value;
    const isScript = frames.at(-1)?.span !== undefined;
    const isThere = selected !== undefined && (selected === SUMMARY || Number(selected) in frames);
    return isThere ? selected : `${isScript ? frames.length - 1 : 0}`;
  });

  /** The text that was run, which an error's line refers to. */
  code = "";
  /** The part of it that was run alone, if one was. */
  part: Stretch | undefined;

  #newLogs: LogOutput[] = [];
  #latest: AbortController | undefined;
  /** The run that owns the frames on view. They stay until the next run has something to show. */
  #owner: AbortController | undefined;

  /** Starts a run in the place of any other. `work` must not reject. */
  async start(
    code: string,
    part: Stretch | undefined,
    work: (hooks: RunHooks) => Promise<void>,
  ): Promise<void> {
    if (this.status.value === "running") {
      this.stop();
    }
    const run = new AbortController();
    this.#latest = run;
    this.code = code;
    this.part = part;
    batch(() => {
      this.status.value = "running";
      this.areStale.value = true;
      this.progress.value = undefined;
      this.#newLogs = [];
      this.logs.value = [];
      this.error.value = undefined;
    });
    await work({
      signal: run.signal,
      onOutput: (output) => this.#receive(run, output),
      onProgress: (progress) => {
        this.progress.value = progress;
      },
    });
    if (!run.signal.aborted) {
      this.#showNewLogs();
      this.#takeOver(run);
      this.#forgetMissingResult();
      this.status.value = "finished";
    }
  }

  /** The run's frames go with it, since they may rest on its tables and functions. */
  stop(): void {
    this.#takeOver(undefined);
    this.#latest?.abort();
    this.status.value = "stopped";
  }

  /** Ends the run, and puts an error that is not the program's in the place of its results. */
  fail(error: ErrorOutput): void {
    batch(() => {
      this.stop();
      this.error.value = error;
      this.status.value = "finished";
    });
  }

  clear(view: ResultViewState = {}): void {
    batch(() => {
      this.stop();
      this.status.value = "idle";
      this.#newLogs = [];
      this.logs.value = [];
      this.error.value = undefined;
      this.selected.value = undefined;
      this.view.value = view;
    });
  }

  #showNewLogs(): void {
    this.logs.value = [...this.logs.value, ...this.#newLogs.splice(0)];
  }

  /** Otherwise later runs would wait for a result that the program no longer shows. */
  #forgetMissingResult(): void {
    if (!this.error.value && Number(this.selected.value) >= this.frames.value.length) {
      this.selected.value = undefined;
    }
  }

  #takeOver(run: AbortController | undefined): void {
    this.areStale.value = false;
    if (this.#owner !== run) {
      this.frames.value = [];
      this.#owner?.abort();
      this.#owner = run;
    }
  }

  #receive(run: AbortController, output: Output): void {
    if (run !== this.#latest) {
      return;
    }
    batch(() => {
      if (output.kind === "frame") {
        this.#takeOver(run);
        this.frames.value = [...this.frames.value, output];
        this.progress.value = undefined;
      } else if (output.kind === "log") {
        if (this.#newLogs.push(output) === 1) {
          setTimeout(() => this.#showNewLogs(), LOG_DELAY_MILLISECONDS);
        }
      } else {
        this.error.value = output;
      }
    });
  }
}
