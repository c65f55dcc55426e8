/** Checks a file in Spark's golden format: `npm run conformance -- <file> [the recording's time zone]`. */
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { session } from "../../support/session.ts";
import { type Outcome, runCase } from "./compare.ts";
import { EXPECTED_DIFFERENCES, VERIFIED_REASONS } from "./differences.ts";
import { type GoldenCase, readGoldenFile } from "./golden-file.ts";

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

/** Prints what there is to say of a case, and gives the heading that it is counted under. */
function report(recorded: GoldenCase, outcome: Outcome): string {
  const place = `line ${recorded.line} (${recorded.id})`;
  const expected = EXPECTED_DIFFERENCES.get(recorded.id);
  if (!expected && (outcome.kind === "same" || outcome.kind === "sameError")) {
    return outcome.kind === "same" ? "same result" : "error in both";
  }
  const reason = expected
    ? expected.kind === outcome.kind && expected.reason
    : VERIFIED_REASONS[outcome.kind];
  if (reason) {
    console.log(`differs  ${place}: ${reason}`);
    return "expected difference";
  }
  const unlisted =
    outcome.kind === "accepted"
      ? `We accept this; Spark fails with ${recorded.error}.`
      : "This is listed as a difference, and is not that one.";
  console.log(
    `FAILED   ${place}\n${recorded.sql}\n${"detail" in outcome ? outcome.detail : unlisted}\n`,
  );
  return "failed";
}

const [path, timeZone = "America/Los_Angeles"] = process.argv.slice(2);
if (!path) {
  stop("Usage: npm run conformance -- <file.sql.out> [the recording's time zone]");
}
const file = resolve(process.env.INIT_CWD ?? ".", path);
const cases = readGoldenFile(
  await readFile(file, "utf8").catch((error) => stop(`Cannot read ${path}: ${error.message}`)),
);
if (cases.length === 0) {
  stop(`${path} has no "-- !query" blocks, so it is not in Spark's golden format.`);
}

const counts = new Map([["failed", 0]]);
for (const recorded of cases) {
  const heading = report(recorded, await runCase(recorded, session, timeZone));
  counts.set(heading, (counts.get(heading) ?? 0) + 1);
}
await session.close();
console.log(
  `${cases.length} queries. ${[...counts]
    .map(([heading, count]) => `${heading}: ${count}`)
    .reverse()
    .join(", ")}.`,
);
process.exitCode = counts.get("failed") === 0 ? 0 : 1;
