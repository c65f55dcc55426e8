/** Runs many operations at a size and at ten times that size, to find any whose cost is not linear. */
import { inProcessSession } from "../../scripts/in-process-session.ts";
import { OPERATIONS } from "../growth-operations.ts";
import { atMost, figure, type Section, times } from "../report.ts";
import { leastProcessorTime } from "../timing.ts";
import type { SuiteContext } from "./suite.ts";

const MOST_GROWTH = 25;
const MOST_RUNS = 2;

export async function growth({ runs, chosen }: SuiteContext): Promise<Section> {
  const session = await inProcessSession({ onWarning: () => undefined });
  const results = [];
  for (const { name, size, run } of chosen(OPERATIONS)) {
    // Ten small runs are timed together, so that both sizes bear the same share of garbage collection.
    const tenSmall = async (): Promise<void> => {
      for (let round = 0; round < 10; round++) {
        await run(session, size);
      }
    };
    const large = await leastProcessorTime(
      () => run(session, 10 * size),
      Math.min(runs, MOST_RUNS),
    );
    const small = (await leastProcessorTime(tenSmall, Math.min(runs, MOST_RUNS))) / 10;
    results.push({ name, size, small, large, ratio: large / small });
  }
  await session.close();
  const steepest = results.toSorted((one, other) => other.ratio - one.ratio);
  const flagged = steepest.filter(({ ratio }, place) => place === 0 || ratio > MOST_GROWTH);
  return {
    title: "Processor time at ten times the size, in Node",
    header: ["Operation", "n", "At n, ms", "At 10n, ms", "Growth"],
    rows: results.map(({ name, size, small, large, ratio }) => [
      name,
      size.toLocaleString("en-US"),
      figure(small),
      figure(large),
      times(ratio),
    ]),
    verdicts: flagged.map(({ name, ratio }) =>
      atMost(`Cost at ten times the size, greatest (${name})`, ratio, MOST_GROWTH),
    ),
  };
}
