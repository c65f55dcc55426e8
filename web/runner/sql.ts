/** Runs a SQL script, and shows a result for each of its queries. */
import { runQueries } from "sashframe/tooling";
import { errorOutput, MAX_FRAMES, type Output } from "./output.ts";
import type { Reporter } from "./run.ts";

/**
 * A query that fails on its data does not stop the others. The results are handed over together,
 * since the last is the one that opens.
 */
export async function runSql(code: string, reporter: Reporter): Promise<void> {
  const { results, last } = await runQueries(reporter.session, code);
  for (const warning of last.warnings) {
    reporter.log("warning", warning);
  }
  if (results.length === 0) {
    return reporter.show(last);
  }
  if (results.length > MAX_FRAMES) {
    reporter.log("warning", `Only the last ${MAX_FRAMES} results are shown.`);
  }
  const outputs: Output[] = [];
  for (const { frame, span } of results.slice(-MAX_FRAMES)) {
    const output = await reporter.compute(frame).then(
      (computed) => ({ ...computed, span }),
      (thrown) => ({ ...errorOutput(thrown), line: results.length > 1 ? span.line : undefined }),
    );
    outputs.push(output);
  }
  for (const output of outputs) {
    reporter.emit(output);
  }
}
