/** Puts PostgreSQL's and Oracle's datetime patterns, such as `YYYY-MM-DD HH24:MI`, in Spark's letters. */

/** Spark refuses a pattern that has any of these, so no pattern has two meanings. */
const FOREIGN = /YY|HH[12]|MI|Mon|MON/;
const TOKEN = /YYYY|YY|MM|DD|HH24|HH12|HH(?=:MI)|MI|SS|FMMonth|Month|Mon|MON|FMDay|Dy|[AP]M|./gs;

/** The fields that mean the same in both, by use. The others pad, or pick a century, in their own way. */
const SHARED = {
  YYYY: "yyyy",
  MM: "MM",
  DD: "dd",
  HH24: "HH",
  HH12: "hh",
  HH: "hh",
  MI: "mm",
  SS: "ss",
  Mon: "MMM",
  FMMonth: "MMMM",
  AM: "a",
  PM: "a",
};
const FIELDS: Record<"format" | "parse", Record<string, string | undefined>> = {
  format: { ...SHARED, YY: "yy", Q: "Q", Dy: "EEE", FMDay: "EEEE" },
  parse: { ...SHARED, MON: "MMM", Month: "MMMM" },
};

export function isPostgresPattern(pattern: string): boolean {
  return FOREIGN.test(pattern) && !pattern.includes("'");
}

/** Undefined where a part of the pattern has no exact equal, or where one to read by has no month. */
export function fromPostgresPattern(pattern: string, use: "format" | "parse"): string | undefined {
  const pieces = (pattern.match(TOKEN) ?? []).map((token) =>
    /[-/.,: ]/.test(token) ? token : FIELDS[use][token],
  );
  const spark = pieces.join("");
  const isExact = !pieces.includes(undefined) && (use === "format" || spark.includes("M"));
  return isExact ? spark : undefined;
}
