/**
 * Lets a node pause in the middle of a chunk, so that a cancellation can arrive even inside one row's value.
 *
 * Nodes call each other synchronously. One whose work runs long throws the rest of it up to `runToEnd`,
 * which finishes that with pauses and then runs the chunk again. This time the node has its answer ready.
 */
import type { Vector } from "../../columns/vector.ts";
import type { Chunk, Run } from "./node.ts";

/** A computation that yields wherever it could pause. It should do so every few milliseconds. */
export type Work<Result> = Generator<void, Result, void>;

/** One chunk's way through an expression, which takes a further pass after each pause. */
export interface Attempt {
  pass: number;
}

export type Rows = Omit<Chunk, "attempt">;

const MILLISECONDS_BEFORE_PAUSE = 20;

/** A unit is about what it costs to handle one byte or one element. */
const UNITS_BETWEEN_YIELDS = 1 << 16;
let unitsSpent = 0;

/** Counts work towards the next yield, in code that cannot yield itself. */
export function spend(units: number): void {
  unitsSpent += units;
}

/** Counts work, and says whether it is time to yield. */
export function isDue(units: number): boolean {
  unitsSpent += units;
  if (unitsSpent < UNITS_BETWEEN_YIELDS) {
    return false;
  }
  unitsSpent = 0;
  return true;
}

class Pause {
  readonly rest: Work<void>;

  constructor(rest: Work<void>) {
    this.rest = rest;
  }
}

/**
 * A node whose work may be long, or must not be done twice for one chunk. The work runs other nodes only
 * before its first yield, or through `runToEnd`.
 */
export function resumable(start: (chunk: Chunk) => Vector | Work<Vector>): Run {
  let last: { attempt: Attempt; pass: number; vector: Vector } | undefined;
  const keep = (attempt: Attempt, vector: Vector): Vector => {
    last = { attempt, pass: attempt.pass, vector };
    return vector;
  };
  function* finish(attempt: Attempt, work: Work<Vector>): Work<void> {
    keep(attempt, yield* work);
  }
  return (chunk) => {
    const { attempt } = chunk;
    if (last?.attempt === attempt && last.pass < attempt.pass) {
      return last.vector;
    }
    const began = performance.now();
    const work = start(chunk);
    if ("layout" in work) {
      return keep(attempt, work);
    }
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) {
        return keep(attempt, step.value);
      }
      if (performance.now() - began > MILLISECONDS_BEFORE_PAUSE) {
        throw new Pause(finish(attempt, work));
      }
    }
  };
}

/** Runs a node on some rows, through any pauses. */
export function* runToEnd(run: Run, rows: Rows): Work<Vector> {
  const chunk: Chunk = { ...rows, attempt: { pass: 0 } };
  for (; ; chunk.attempt.pass++) {
    try {
      return run(chunk);
    } catch (thrown) {
      if (!(thrown instanceof Pause)) {
        throw thrown;
      }
      yield;
      yield* thrown.rest;
    }
  }
}

/** For work that is known to be short. */
export function withoutPausing<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) {
    step = work.next();
  }
  return step.value;
}
