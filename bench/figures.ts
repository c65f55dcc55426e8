/**
 * Keeps each suite's latest figures in bench/figures.json, and writes the docs from them: all of
 * docs/figures.md, and the marked parts of docs/performance.md and the README. So suites can be recorded one at a time.
 */
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fromRoot } from "./paths.ts";
import { printSection, type Section, table, verdictTable } from "./report.ts";

export interface Recording extends Section {
  readonly seconds?: number;
  /** The machine and the software, in a sentence. */
  readonly setting: string;
}

type Recordings = Readonly<Record<string, Recording>>;

const STORE = "bench/figures.json";
const MARKED_PART = /(<!-- figures: (\w+) -->\n).*?(<!-- end -->)/gs;

const INTRODUCTION = `# Benchmark figures

\`npm run bench -- --write\` writes this page. [performance.md](performance.md) has the method, the targets and the losses.
A ratio beside another engine is its time over Sashframe's, so above 1 Sashframe is faster; "times as long" is the reverse.
`;

function settingsOf(recordings: Recordings): string {
  const suitesBySetting = new Map<string, string[]>();
  for (const [name, { setting }] of Object.entries(recordings)) {
    suitesBySetting.set(setting, [...(suitesBySetting.get(setting) ?? []), `\`${name}\``]);
  }
  const lines = Array.from(suitesBySetting, ([setting, names]) =>
    suitesBySetting.size === 1
      ? `Measured on ${setting}.`
      : `Measured on ${setting}: ${names.join(", ")}.`,
  );
  return lines.join("\n");
}

function lossTable(recordings: Recordings): string {
  const losses = Object.values(recordings).flatMap((recording) => recording.losses ?? []);
  const rows = losses.map(({ work, peer, timesAsLong }) => [peer, work, timesAsLong]);
  return rows.length === 0 ? "None." : table(["Against", "Work", "Times as long"], rows);
}

/** What stands between the marks of that name: a summary, or one suite's table. */
function markedText(name: string, recordings: Recordings): string {
  switch (name) {
    case "targets":
      return `${verdictTable(Object.values(recordings))}\n\n${settingsOf(recordings)}`;
    case "headline":
      return Object.values(recordings)
        .flatMap(({ headline }) => headline ?? [])
        .join("\n");
    case "losses":
      return lossTable(recordings);
    default:
      return name in recordings
        ? table(recordings[name].header, recordings[name].rows)
        : "Not recorded yet.";
  }
}

function figuresPage(recordings: Recordings): string {
  const sections = Object.entries(recordings).map(([name, recording]) => {
    const duration = recording.seconds === undefined ? "" : ` takes ${recording.seconds} seconds`;
    return `${printSection(recording)}\n\`npm run bench -- ${name}\`${duration}.\n`;
  });
  return [INTRODUCTION, `${settingsOf(recordings)}\n`, ...sections].join("\n");
}

/** Replaces the figures of some suites. `suiteNames` are all the suites that there are, in order. */
export function record(fresh: Recordings, suiteNames: readonly string[]): void {
  const all: Recordings = { ...JSON.parse(readFileSync(fromRoot(STORE), "utf8")), ...fresh };
  const recordings = Object.fromEntries(
    suiteNames.flatMap((name) => (name in all ? [[name, all[name]]] : [])),
  );
  writeFileSync(fromRoot(STORE), JSON.stringify(recordings));
  execSync(`npx biome format --write ${STORE}`, { cwd: fromRoot("") });
  writeFileSync(fromRoot("docs/figures.md"), figuresPage(recordings));
  const refill = (_: string, opening: string, name: string, closing: string): string =>
    `${opening}\n${markedText(name, recordings)}\n\n${closing}`;
  for (const page of ["docs/performance.md", "README.md"].map(fromRoot)) {
    writeFileSync(page, readFileSync(page, "utf8").replace(MARKED_PART, refill));
  }
}
