/**
 * Lets an example build on those above it. Only the statements that it needs are run again, so examples
 * that stand alone stay apart, and one that makes a table anew does not meet the earlier one.
 */
import { runQueries } from "sashframe/tooling";
import type { Preamble, Program } from "../../runner/index.ts";
import { messageOf } from "../../runner/output.ts";
import { sqlStatements } from "./sql.ts";
import type { Statement } from "./statement.ts";
import { typescriptStatements } from "./typescript.ts";

function statementsOf({ language, code }: Program): Statement[] {
  return language === "sql" ? sqlStatements(code) : typescriptStatements(code);
}

/** A TypeScript example can also build on SQL. */
function offeredBy(earlier: Program, { language }: Program): Statement[] {
  if (earlier.language === language) {
    return statementsOf(earlier);
  }
  const statements = earlier.language === "sql" ? statementsOf(earlier) : [];
  return statements.map((statement) => ({
    ...statement,
    text: `session.sql(${JSON.stringify(statement.text)});`,
    uses: [...statement.uses, "session"],
  }));
}

/**
 * What makes the thing that a name means at `place`, and all that changes that thing. Changes after `place`
 * count too, since a view or a function sees them.
 */
function sourcesOf(name: string, place: number, all: readonly Statement[]): Statement[] {
  const made = all.findLastIndex(({ makes }, at) => at < place && makes.includes(name));
  const remade = all.findIndex(({ makes }, at) => at > made && makes.includes(name));
  const lifetime = all.slice(Math.max(made, 0), remade < 0 ? undefined : remade);
  return lifetime.filter(({ makes, changes }) => makes.includes(name) || changes.includes(name));
}

function neededAmong(offered: readonly Statement[], own: readonly Statement[]): Statement[] {
  const all = [...offered, ...own];
  // The loop also visits the statements that it adds.
  const needed = new Set(own);
  for (const statement of needed) {
    const place = all.indexOf(statement);
    for (const source of [...new Set(statement.uses)].flatMap((name) =>
      sourcesOf(name, place, all),
    )) {
      needed.add(source);
    }
  }
  return offered.filter((statement) => needed.has(statement));
}

function variablesOf(statements: readonly Statement[]): string[] {
  return statements.flatMap(({ makes }) => makes.filter((name) => !name.includes(" ")));
}

/** Where a variable is declared a second time, a block opens, and lasts to the end of the program. */
function scoped(needed: readonly Statement[], own: readonly Statement[]): [string, string] {
  let opening = "";
  let ending = "";
  let inScope: string[] = [];
  for (const group of [...needed.map((statement) => [statement]), own]) {
    const declared = variablesOf(group.filter(({ text }) => !text.startsWith("import ")));
    if (declared.some((name) => inScope.includes(name))) {
      opening += "{\n";
      ending += "\n}";
      inScope = [];
    }
    inScope.push(...declared);
    opening += group === own ? "" : `${group[0].text}\n`;
  }
  return [opening, ending];
}

export function preambleFor(program: Program, earlier: readonly Program[]): Preamble {
  const own = statementsOf(program);
  const offered = earlier.flatMap((each) => offeredBy(each, program));
  const needed = neededAmong(offered, own);
  const [opening, ending] = scoped(needed, own);
  return {
    opening,
    ending,
    variables: variablesOf(needed),
    async runSql(session, warn) {
      for (const { text } of needed) {
        try {
          await runQueries(session, text);
        } catch (thrown) {
          warn?.(
            `A statement of an earlier example was left out, as it fails: ${messageOf(thrown)}`,
          );
        }
      }
    },
  };
}
