/** Checks files in Spark's golden format: `npm run conformance -- <file or folder> [the recording's time zone]`. */
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { newSession, session as sharedSession } from "../../support/session.ts";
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

async function casesIn(file: string): Promise<GoldenCase[]> {
  const cases = readGoldenFile(await readFile(file, "utf8"));
  return cases.length > 0
    ? cases
    : stop(`${file} has no "-- !query" blocks, so it is not in Spark's golden format.`);
}

/** Runs a file in a session of its own, and gives the number of cases that fail. */
async function runFile(file: string, timeZone: string): Promise<number> {
  const cases = await casesIn(file);
  const session = await newSession({ timeZone });
  const counts = new Map([["failed", 0]]);
  for (const recorded of cases) {
    const heading = report(recorded, await runCase(recorded, session));
    counts.set(heading, (counts.get(heading) ?? 0) + 1);
  }
  await session.close();
  const totals = [...counts].map(([heading, count]) => `${heading}: ${count}`).reverse();
  console.log(`${basename(file)}: ${cases.length} queries. ${totals.join(", ")}.\n`);
  return counts.get("failed");
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) {
    return [path];
  }
  const names = (await readdir(path, { recursive: true })).filter((name) =>
    name.endsWith(".sql.out"),
  );
  return names.length > 0
    ? names.sort().map((name) => join(path, name))
    : stop(`${path} has no .sql.out file.`);
}

const [path, timeZone = "America/Los_Angeles"] = process.argv.slice(2);
if (!path) {
  stop(
    "Usage: npm run conformance -- <file.sql.out or a folder of them> [the recording's time zone]",
  );
}
const files = await filesAt(resolve(process.env.INIT_CWD ?? ".", path)).catch((error) =>
  stop(`Cannot read ${path}: ${error.message}`),
);
let failures = 0;
for (const file of files) {
  failures += await runFile(file, timeZone);
}
await sharedSession.close();
process.exitCode = failures === 0 ? 0 : 1;
