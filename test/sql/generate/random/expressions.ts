/** Random scalar expressions over the columns of the table `t`, all valid in Spark. */
import type { Dice, Grammar } from "./dice.ts";

export const LEAVES: Grammar = {
  int: ["k", "k", "g", "y", "b", "id", "2", "-3", "7L", "4S", "CAST(NULL AS INT)"],
  small: ["k", "g", "0", "1", "2", "-1", "3"],
  places: ["0", "1", "2", "-1", "5"],
  double: ["x", "z", "z", "0.5D", "-2e1"],
  decimal: ["m", "m", "1.5", "-0.25", "10.000"],
  number: ["<int>", "<double>", "<decimal>", "f"],
  text: ["s", "s", "n", "'a'", "''", "'b '"],
  date: ["d", "d", "DATE '2024-02-28'"],
  time: ["ts", "ts", "TIMESTAMP '2024-01-31 12:00:00'"],
  span: ["INTERVAL 36 HOURS", "INTERVAL '2' DAY", "INTERVAL '1 02:03:04.5' DAY TO SECOND"],
  months: ["INTERVAL 1 MONTH", "INTERVAL '1-1' YEAR TO MONTH", "INTERVAL '-1' YEAR"],
  truth: ["p", "k > 1", "z < 2", "s IS NULL"],
  list: ["array(k, g, 1)", "array(g)", "sequence(1, g)"],
  any: [
    "<int>",
    "<double>",
    "<decimal>",
    "<text>",
    "<date>",
    "<time>",
    "<truth>",
    "<list>",
    "<span>",
    "f",
  ],
  compare: ["=", "!=", "<", "<=", ">", ">=", "<=>"],
  arithmetic: ["+", "-", "*"],
  curve: "sqrt cbrt exp ln log10 log2 log1p sin cos atan asin acos tanh radians degrees sign".split(
    " ",
  ),
  field: "year quarter month weekofyear day dayofyear dayofweek weekday".split(" "),
  unit: ["'year'", "'quarter'", "'month'", "'week'"],
  step: ["DAY", "HOUR", "WEEK", "MONTH", "SECOND"],
  pattern: ["'yyyy-MM-dd'", "'d MMM yy HH:mm'", "'EEEE D'", "'h:mm:ss.SSS a'", "'QQQ yyyy'"],
  regex: ["'[a-z]'", "'^a'", "'(\\\\w)\\\\s*'", "','", "'\\\\d+$'"],
  numeric: ["TINYINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL(5,1)", "DECIMAL(20,6)"],
};

function forms(text: string): string[] {
  return text.trim().split(/\s*[;\n]\s*/);
}

/** What can be done with values of any one type. */
function choosing(type: string): string[] {
  return forms(`coalesce(T, T); nullif(T, T); greatest(T, T); least(T, T, T); if(<truth>, T, T)
    CASE WHEN <truth> THEN T WHEN <truth> THEN T END`).map((form) =>
    form.replace(/\bT\b/g, `<${type}>`),
  );
}

const RULES: Grammar = {
  int: [
    ...choosing("int"),
    ...forms(`(<int> <arithmetic> <int>); (<int> % nullif(<int>, 0)); (<int> div nullif(<int>, 0))
      pmod(<int>, 3); abs(<int>); (- <int>); (<int> & <int>); (<int> | <int>); (<int> ^ <int>); (~ <int>)
      try_add(<int>, <int>); try_multiply(<int>, <int>); round(<int>, -1); floor(z); ceil(z * <small>)
      length(<text>); instr(<text>, <text>); locate(<text>, <text>); ascii(<text>); (n + <int>)
      <field>(<date>); <field>(<time>); hour(<time>); second(<time>); datediff(<date>, <date>)
      timestampdiff(<step>, <time>, <time>); unix_timestamp(<time>); unix_micros(<time>); unix_date(<date>)
      size(<list>); get(<list>, <small>); try_element_at(<list>, 2); array_max(<list>)
      array_position(<list>, <small>); aggregate(<list>, 0L, (a, v) -> a + coalesce(v, 0))
      TRY_CAST(<number> AS INT); TRY_CAST(<text> AS SMALLINT); CAST(<truth> AS INT); CAST(<time> AS BIGINT)
      named_struct('a', <int>, 'b', <text>).a; map(1, <int>, 2, <int>)[g]; width_bucket(<double>, 0, 10, 4)`),
  ],
  double: [
    ...choosing("double"),
    ...forms(`(<double> <arithmetic> <number>); try_divide(<double>, <number>); (<int> / nullif(<int>, 0))
      (<double> % 1.5); <curve>(z); <curve>(<small>); pow(<number>, <small>); atan2(<number>, <number>)
      round(<double>, <places>); bround(<double>, <places>); abs(<double>); nanvl(<double>, <number>)
      CAST(<number> AS DOUBLE); TRY_CAST(<text> AS DOUBLE); months_between(<time>, <date>); (n * <double>)`),
  ],
  decimal: [
    ...choosing("decimal"),
    ...forms(`(<decimal> <arithmetic> <decimal>); (<decimal> <arithmetic> <int>); (<int> - <decimal>)
      (<decimal> / nullif(<decimal>, 0)); (<decimal> / 3); (<decimal> % 0.7); try_divide(<int>, <decimal>)
      round(<decimal>, <places>); bround(<decimal>, <places>); floor(<decimal>); ceil(<decimal>, <places>)
      abs(<decimal>); (- <decimal>); TRY_CAST(<number> AS DECIMAL(6,3)); coalesce(<decimal>, <int>)
      EXTRACT(SECOND FROM <time>)`),
  ],
  number: [
    ...choosing("number"),
    ...forms("(<number> <arithmetic> <number>); TRY_CAST(<number> AS <numeric>)"),
  ],
  text: [
    ...choosing("text"),
    ...forms(`upper(<text>); lower(<text>); initcap(<text>); trim(<text>); ltrim(<text>); reverse(<text>)
      (<text> || <text>); concat(<text>, <int>); concat_ws('-', <text>, <text>); repeat(<text>, <small>)
      substring(<text>, <small>, <small>); substring(<text>, <small>); left(<text>, <small>); right(<text>, <small>)
      lpad(<text>, <small>, <text>); rpad(<text>, 5, <text>); replace(<text>, <text>, <text>)
      translate(<text>, 'ab', 'x'); split_part(<text>, ',', 2); substring_index(<text>, ',', <small>)
      regexp_replace(<text>, <regex>, '#'); regexp_extract(<text>, <regex>, 0); array_join(split(<text>, <regex>), '|')
      date_format(<time>, <pattern>); date_format(<date>, <pattern>); typeof(<any>); from_unixtime(k * 100000)
      CAST(<int> AS STRING); CAST(<decimal> AS STRING); CAST(x AS STRING); CAST(f AS STRING); CAST(<time> AS STRING)
      CAST(<list> AS STRING); CAST(<span> AS STRING); CAST(struct(<date>, <truth>) AS STRING)`),
  ],
  date: [
    ...choosing("date"),
    ...forms(`date_add(<date>, <small>); (<date> - <small>); add_months(<date>, <small>); (<date> + <months>)
      last_day(<date>); next_day(<date>, 'Mon'); trunc(<date>, <unit>); CAST(<time> AS DATE); to_date(<time>)
      TRY_CAST(<text> AS DATE); make_date(2024, g, 28)`),
  ],
  time: [
    ...choosing("time"),
    ...forms(`(<time> + <span>); (<time> - <months>); date_trunc(<unit>, <time>); date_trunc('hour', <time>)
      CAST(<date> AS TIMESTAMP); timestampadd(<step>, <small>, <time>); timestamp_seconds(<small>)
      coalesce(<date>, <time>); to_timestamp(CAST(<time> AS STRING))`),
  ],
  span: forms(
    "(<time> - <time>); (<date> - <date>); (<span> + <span>); (<span> * <small>); (<span> / 7)",
  ),
  truth: forms(`(<number> <compare> <number>); (<text> <compare> <text>); (<date> <compare> <time>)
    (n <compare> <int>); (<list> <compare> <list>); (<span> <compare> <span>); ((<truth>) AND (<truth>))
    ((<truth>) OR (<truth>)); (NOT (<truth>)); ((<any>) IS NULL); (<number> BETWEEN <number> AND <number>)
    (<int> IN (<int>, <int>, 1)); (<text> NOT IN ('a', <text>)); (<int> IS DISTINCT FROM <number>)
    (<text> LIKE '%a_'); (<text> ILIKE 'a%'); (<text> RLIKE <regex>); contains(<text>, <text>)
    startswith(<text>, <text>); endswith(<text>, <text>); isnan(<double>); array_contains(<list>, <small>)
    exists(<list>, v -> v > <small>); forall(<list>, k -> k < g); CAST(<number> AS BOOLEAN)`),
  list: forms(`array(<small>, <small>); transform(<list>, v -> v + k); filter(<list>, v -> v != <small>)
    sort_array(<list>); array_sort(<list>); array_distinct(<list>); array_compact(<list>); reverse(<list>)
    concat(<list>, <list>); slice(<list>, 2, 2); flatten(array(<list>, <list>))`),
};

export function randomExpression(dice: Dice, type = "any", depth = 3): string {
  const form = dice.pick(RULES[type] ?? LEAVES[type]);
  return dice.expand(form, LEAVES, RULES, depth - 1);
}
