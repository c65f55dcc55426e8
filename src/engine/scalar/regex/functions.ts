/** The functions of a text and a regular expression. */
import { SashframeError } from "../../../plan/errors.ts";
import type { Implementation, Implementations } from "../node.ts";
import { compiledOnce, invalidValue } from "../strict.ts";
import { type Block, byKernel } from "../text/by-kernel.ts";
import type { Work } from "../work.ts";
import { type ParsedRegex, parseRegex } from "./parse.ts";
import { type Program, programFor } from "./program.ts";
import { loadReplacement, parseReplacement } from "./replacement.ts";

/** In the order of `Purpose` in asm/text/regex/rows.ts. */
const PURPOSES = [
  "test",
  "count",
  "position",
  "extract",
  "extractAll",
  "replace",
  "split",
  "splitCharacters",
] as const;

/** Two of the kernel's outcomes. */
const STOPPED = 2;
const OUT_OF_MEMORY = 3;

interface Regex extends ParsedRegex {
  readonly source: string;
  readonly program: Program;
}

function* match(
  { space, count, pointers: [texts] }: Block,
  { program }: Regex,
  purpose: (typeof PURPOSES)[number],
  setting = 0,
  replacement = 0,
): Work<void> {
  const { kernels } = space;
  for (const question of program.questions) {
    space.pose(question);
  }
  const address = space.copyIn(program.words);
  const free = space.allocate(4 * program.registerCount);
  kernels.beginRegex(address, free, PURPOSES.indexOf(purpose), setting, replacement);
  let outcome = kernels.matchRegex(count, texts);
  while (outcome === STOPPED) {
    yield;
    outcome = kernels.matchRegex(count, texts);
  }
  if (outcome === OUT_OF_MEMORY) {
    const message =
      "A regular expression needs more than 1 GiB for one text. Use a shorter text or a simpler pattern.";
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
}

/** As in Spark, a wrong group is an error only where there is a match. */
function* failOnMatch(block: Block, regex: Regex, error: SashframeError): Work<void> {
  yield* match(block, regex, "test");
  if (block.hasLiveFlag()) {
    throw error;
  }
}

/** `work` is given the values of the arguments that follow the pattern. */
function withRegex(
  savesGroups: boolean,
  work: (block: Block, regex: Regex, ...settings: never[]) => Work<void>,
): Implementation {
  return (args, type) => {
    const regexOf = compiledOnce((source): Regex => {
      const parsed = parseRegex(source);
      return { ...parsed, source, program: programFor(parsed, savesGroups) };
    });
    return byKernel(args, type, {
      settings: args.length - 1,
      work(block) {
        const [source, ...rest] = block.settings;
        return work(block, regexOf(source as string), ...(rest as never[]));
      },
    });
  };
}

function extracting(purpose: "extract" | "extractAll"): Implementation {
  return withRegex(true, function* (block, regex, group = 1) {
    const exists = group >= 0 && group <= regex.groupCount;
    if (!exists) {
      const message = `The regular expression has no group ${group}: its groups are 0 (the whole match) to ${regex.groupCount}.`;
      yield* failOnMatch(block, regex, invalidValue(message));
    }
    yield* match(block, regex, purpose, exists ? group : 0);
  });
}

function* replace(block: Block, regex: Regex, replacement: string, start = 1): Work<void> {
  if (start < 1) {
    throw invalidValue(`\`regexp_replace\` counts its start from 1, but was given ${start}.`);
  }
  const pieces = parseReplacement(replacement, regex);
  if (pieces instanceof SashframeError) {
    yield* failOnMatch(block, regex, pieces);
  }
  const loaded = loadReplacement(block.space, pieces instanceof SashframeError ? [] : pieces);
  yield* match(block, regex, "replace", start - 1, loaded);
}

function split(block: Block, regex: Regex, limit = -1): Work<void> {
  return match(block, regex, regex.source === "" ? "splitCharacters" : "split", limit);
}

export const regexFunctions: Implementations = {
  rlike: withRegex(false, (block, regex) => match(block, regex, "test")),
  regexp_count: withRegex(false, (block, regex) => match(block, regex, "count")),
  regexp_instr: withRegex(false, (block, regex) => match(block, regex, "position")),
  regexp_extract: extracting("extract"),
  regexp_extract_all: extracting("extractAll"),
  regexp_replace: withRegex(true, replace),
  split: withRegex(false, split),
};
