/** Asks a real Spark for its built-in functions, and for the examples in their documentation. */

export interface BuiltIn {
  readonly name: string;
  /** Whole queries. */
  readonly examples: readonly string[];
}

/** Spark documents no example of these, nor of the casts that are named after a type. */
const SYNTAX_EXAMPLES = {
  "!=": "SELECT 1 != 2",
  "<>": "SELECT 1 <> 1",
  "||": "SELECT 'a' || 1",
  case: "SELECT CASE 2 WHEN 1 THEN 'one' ELSE 'more' END",
};

async function linesOf(spark, sql: string): Promise<string[]> {
  const rows = await (await spark.sparkSql(sql)).collect();
  return rows.map((row) => String(Object.values(row)[0]));
}

/** An example stands after a prompt. Those that are not queries change a setting, and are left out. */
function queriesIn(documentation: string): string[] {
  const prompted = documentation.matchAll(/^ *> *((?:SELECT|WITH)\b.*?); *$/gims);
  return [...prompted].map(([, sql]) => sql);
}

export async function builtInsOf(spark): Promise<BuiltIn[]> {
  const builtIns: BuiltIn[] = [];
  for (const name of await linesOf(spark, "SHOW SYSTEM FUNCTIONS")) {
    const documentation = await linesOf(spark, `DESCRIBE FUNCTION EXTENDED \`${name}\``);
    const documented = queriesIn(documentation.join("\n"));
    const standIn = SYNTAX_EXAMPLES[name] ?? `SELECT ${name}(NULL)`;
    builtIns.push({ name, examples: documented.length > 0 ? documented : [standIn] });
  }
  return builtIns;
}
