/** Lays a program out afresh. Each language's formatter is loaded when it is first used. */
import { isSameSql } from "sashframe/tooling";
import type { Program } from "../runner/index.ts";

const LINE_WIDTH = 90;

async function formatSql(sql: string): Promise<string> {
  const { formatDialect, postgresql, spark } = await import("./sql-formatter.ts");
  const options = { expressionWidth: LINE_WIDTH - 20 };
  for (const dialect of [spark, postgresql]) {
    try {
      const formatted = formatDialect(sql, { ...options, dialect });
      // The formatter has a lexer of its own, which must not have cut the text elsewhere than ours does.
      if (isSameSql(sql, formatted)) {
        return `${formatted}\n`;
      }
    } catch {}
  }
  throw new Error("This SQL could not be formatted. Check its quotes and parentheses.");
}

async function formatTypeScript(code: string): Promise<string> {
  const [{ format }, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  const options = { parser: "babel-ts", plugins: [babel, estree], printWidth: LINE_WIDTH };
  return format(code, options).catch((thrown: Error) => {
    throw new Error(`This program could not be formatted. ${thrown.message.split("\n")[0]}`);
  });
}

export function formatProgram({ language, code }: Program): Promise<string> {
  return language === "sql" ? formatSql(code) : formatTypeScript(code);
}
