/** Tells PySpark and Spark's Scala from the two languages that run here. */

export type ForeignLanguage = "PySpark" | "Scala";

/** What any of the languages may quote or remark says nothing of which it is. */
const QUOTED_OR_REMARKED =
  /"""[\s\S]*?"""|"[^"\n]*"|'[^'\n]*'|`[^`]*`|\/\*[\s\S]*?\*\/|(\/\/|--\s|#\s).*/g;

const SPARK_CALL =
  /\b(spark|Window|F|sf)\s*\.\s*\w|\.(withColumn|groupBy|groupby|select|selectExpr|orderBy|over|agg|toDF|show)\s*\(/;

const TYPESCRIPT = /^\s*(const|let|await)\s|^\s*import\b.*\bfrom\s*""/m;

const SQL = /(^|[\s(])SELECT\s/i;

const SCALA_SIGNS = [/^\s*(lazy\s+)?val\s+\w+\s*[=:]/m, /\$""/, /=!=/, /\b(Seq|List)\(/];

const PYTHON_SIGNS = [
  /^\s*def\s+\w+\(.*:\s*$/m,
  /^\s*(from\s+[\w.]+\s+)?import\s+[\w*]/m,
  // An assignment that declares nothing, a keyword argument and a continued line.
  /^\w+\s*=[^=>]/m,
  /[(,]\s*\w+=[^=>]/,
  /\\\s*\n\s*\./,
  /\b(True|False|None|lambda)\b/,
  /\b(spark|F|sf)\s*\.\s*\w/,
];

export function foreignLanguageOf(text: string): ForeignLanguage | undefined {
  const code = text.replace(QUOTED_OR_REMARKED, (found, remark) =>
    remark || found.startsWith("/*") ? "" : '""',
  );
  if (/^\s*(from|import)\s+pyspark\b/m.test(code)) {
    return "PySpark";
  }
  if (/^\s*import\s+(org\.apache\.spark|spark\.implicits)\b/m.test(code)) {
    return "Scala";
  }
  if (!SPARK_CALL.test(code) || TYPESCRIPT.test(code) || SQL.test(code)) {
    return undefined;
  }
  if (SCALA_SIGNS.some((sign) => sign.test(code))) {
    return "Scala";
  }
  return PYTHON_SIGNS.some((sign) => sign.test(code)) ? "PySpark" : undefined;
}

export function foreignNotice(language: ForeignLanguage): string {
  return `This looks like ${language}. Sashframe has the same API in TypeScript, and it ports line by line.`;
}
