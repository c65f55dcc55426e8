/** The examples, by topic. This module needs no browser. */

import type { Example } from "./example.ts";
import { frameExamples } from "./frames.ts";
import { neighbourExamples } from "./neighbours.ts";
import { rankingExamples } from "./ranking.ts";
import { statisticsExamples } from "./statistics.ts";
import { timeSeriesExamples } from "./time-series.ts";

export type { Example };

export const topics: readonly { title: string; examples: readonly Example[] }[] = [
  { title: "Frames", examples: frameExamples },
  { title: "Ranks", examples: rankingExamples },
  { title: "Neighbours", examples: neighbourExamples },
  { title: "Statistics", examples: statisticsExamples },
  { title: "Time series", examples: timeSeriesExamples },
];

/** The page opens on the first. */
export const examples: readonly Example[] = topics.flatMap((topic) => topic.examples);

export function findExample(id: string | undefined): Example | undefined {
  return examples.find((example) => example.id === id);
}
