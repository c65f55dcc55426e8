/** Runs plans on a cluster. A result counts only once the server has said that it is complete. */
import type { ActionOptions } from "../../protocol/task.ts";
import type { CallOptions, Channel } from "./channel.ts";
import { type RemoteField, remoteFields } from "./data-types.ts";
import { incomplete, UnknownOperation } from "./failures.ts";
import {
  INTERRUPT_BY_OPERATION,
  type Method,
  type Plan,
  pairsOf,
  type RemoteRelation,
  type Request,
  type Response,
  sqlRelation,
} from "./messages.ts";

/** How long to wait for a call that only tidies up. The server also does that by itself, later. */
const TIDY_MILLISECONDS = 3000;

/** After this many streams in a row that ended at once with nothing new, the result is given up. */
const MOST_FRUITLESS_STREAMS = 3;
const FRUITLESS_MILLISECONDS = 10_000;

/** What an execution has sent so far. */
export class Outcome {
  /** Each is an Arrow IPC stream. */
  readonly batches: Uint8Array[] = [];
  rowCount = 0;
  responseCount = 0;
  /** What a SQL statement gave, as a relation to build on. */
  relation: RemoteRelation | undefined;
  lastResponseId: string | undefined;
  isComplete = false;
  #fraction = 0;

  take(response: Response<"ExecutePlan">, { onProgress }: ActionOptions): void {
    const { arrowBatch, sqlResult, progress, responseId, resultComplete } = response;
    if (arrowBatch?.data) {
      const { startOffset = this.rowCount, rowCount = 0 } = arrowBatch;
      if (startOffset !== this.rowCount) {
        throw incomplete(`row ${startOffset} came where row ${this.rowCount} was due`);
      }
      this.batches.push(arrowBatch.data);
      this.rowCount += rowCount;
    }
    const stages = progress?.stages ?? [];
    const tasks = stages.reduce((sum, stage) => sum + (stage.tasks ?? 0), 0);
    if (tasks > 0) {
      const completed = stages.reduce((sum, stage) => sum + (stage.completed ?? 0), 0);
      // Spark adds stages as it goes, which must not move the bar back.
      this.#fraction = Math.max(this.#fraction, Math.min(completed / tasks, 1));
      onProgress?.({ stage: `Spark: ${completed} of ${tasks} tasks`, fraction: this.#fraction });
    }
    this.responseCount++;
    this.relation = sqlResult?.relation ?? this.relation;
    this.lastResponseId = responseId ?? this.lastResponseId;
    this.isComplete ||= resultComplete !== undefined;
  }
}

export class Cluster {
  readonly #channel: Channel;
  readonly #tidying = new Set<Promise<unknown>>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  async configure(settings: Record<string, string>, options: CallOptions): Promise<void> {
    await this.#channel.call(
      "Config",
      { operation: { set: { pairs: pairsOf(settings) } } },
      options,
    );
  }

  /** The files that a relation reads, as far as Spark can tell. */
  async filesOf(relation: RemoteRelation, { signal }: ActionOptions): Promise<readonly string[]> {
    const request = { inputFiles: { plan: { root: relation } } };
    return (await this.#channel.call("AnalyzePlan", request, { signal })).inputFiles?.files ?? [];
  }

  async schemaOf(relation: RemoteRelation, { signal }: ActionOptions): Promise<RemoteField[]> {
    const request = { schema: { plan: { root: relation } } };
    const { schema } = await this.#channel.call("AnalyzePlan", request, { signal });
    if (!schema?.type) {
      throw incomplete("it holds no schema");
    }
    return remoteFields(schema.type);
  }

  async execute(plan: Plan, options: ActionOptions): Promise<Outcome> {
    options.signal?.throwIfAborted();
    const operationId = crypto.randomUUID();
    const outcome = new Outcome();
    try {
      await this.#follow(plan, operationId, outcome, options);
      return outcome;
    } finally {
      const tidied = this.#release(operationId, outcome).finally(() =>
        this.#tidying.delete(tidied),
      );
      this.#tidying.add(tidied);
    }
  }

  /** Runs a statement, if it is a command, and gives its result as a relation. */
  async runSql(text: string, options: ActionOptions): Promise<RemoteRelation> {
    const { relation } = await this.execute(
      { command: { sql: { input: sqlRelation(text) } } },
      options,
    );
    if (!relation) {
      throw incomplete("it holds no result");
    }
    return relation;
  }

  /** A server ends each stream after a while, and a network may break one; the client then picks it up. */
  async #follow(
    plan: Plan,
    operationId: string,
    outcome: Outcome,
    options: ActionOptions,
  ): Promise<void> {
    const { signal } = options;
    const start = { plan, operationId, options: { reattach: { reattachable: true } } };
    const retries = this.#channel.retries(signal);
    let isStarted = false;
    let fruitless = 0;
    while (!outcome.isComplete) {
      const [{ lastResponseId, responseCount }, startedAt] = [outcome, Date.now()];
      const isReattaching = isStarted;
      const responses = isReattaching
        ? this.#channel.stream("ReattachExecute", { operationId, lastResponseId }, { signal })
        : this.#channel.stream("ExecutePlan", start, { signal });
      isStarted = true;
      try {
        for await (const response of responses) {
          outcome.take(response, options);
          retries.reset();
        }
        const isQuiet = Date.now() - startedAt > FRUITLESS_MILLISECONDS;
        fruitless = outcome.lastResponseId !== lastResponseId || isQuiet ? 0 : fruitless + 1;
      } catch (thrown) {
        if (thrown instanceof UnknownOperation && isReattaching && responseCount === 0) {
          // The request never arrived, so sending it again cannot make it run twice.
          isStarted = false;
        } else if (!outcome.isComplete) {
          await retries.after(thrown);
        }
      }
      if (!outcome.isComplete && fruitless >= MOST_FRUITLESS_STREAMS) {
        throw incomplete(`it stopped after ${outcome.rowCount} rows`);
      }
    }
  }

  /** Stops the work if it is still going, and lets the server forget its results. */
  async #release(operationId: string, { isComplete }: Outcome): Promise<void> {
    if (!isComplete) {
      await this.#tidy("Interrupt", { operationId, type: INTERRUPT_BY_OPERATION });
    }
    await this.#tidy("ReleaseExecute", { operationId, releaseAll: {} });
  }

  /** The action has its answer or its error already, so a failure here has nobody to go to. */
  async #tidy<Name extends Method>(method: Name, request: Request<Name>): Promise<void> {
    await this.#channel.call(method, request, { timeout: TIDY_MILLISECONDS }).catch(() => {});
  }

  async close(): Promise<void> {
    await Promise.all(this.#tidying);
    await this.#tidy("ReleaseSession", {});
    this.#channel.close();
  }
}
