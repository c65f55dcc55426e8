/** Adds the build's new names to the list of those that are promised. It never takes one off. */
import { writeFileSync } from "node:fs";
import { offeredNames, PROMISED_FILE, promisedNames } from "./offered.ts";

const HEADING = `# The names that programs may rely on. \`npm run record-api\` adds to them; none is ever removed.
# (1) is a first parameter, () a result, and "text" a value that an option takes.
`;

const offered = await offeredNames();
const dropped = promisedNames().missingFrom(offered);
if (dropped.length > 0) {
  console.error(`These names were promised, and the build lacks them:\n${dropped.join("\n")}`);
  process.exitCode = 1;
} else {
  writeFileSync(PROMISED_FILE, HEADING + offered);
}
