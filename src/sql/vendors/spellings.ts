/**
 * Other engines' spellings, each with ours. They are tried only on a script that is refused as it stands, and
 * a spelling is here only if it can mean one thing. `placeholders.ts` says what each `$name` takes.
 */

/** A pattern of tokens and what it becomes. `A|B` is either word. The first rule that matches is used. */
export type Rule = readonly [pattern: string, replacement: string];

const RUNNING = "ROWS UNBOUNDED PRECEDING";
const WHOLE = "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";

/** Oracle's KEEP takes the extreme among the rows that tie at one end of an order. */
function keepRules(extreme: string, best: string, worst: string): Rule[] {
  const ends = [
    ["FIRST", `ORDER BY $oracleKeys, $x ${best} NULLS LAST`, "first_value", 1],
    ["LAST", `ORDER BY $oracleKeys, $x ${worst} NULLS FIRST`, "last_value", -1],
  ] as const;
  return ends.flatMap(([end, order, pick, position]): Rule[] => {
    const keep = `${extreme}($x) KEEP (DENSE_RANK ${end} ORDER BY $oracleKeys)`;
    return [
      [`${keep} OVER ($partition)`, `${pick}($x) OVER ($partition ${order} ${WHOLE})`],
      [keep, `try_element_at(flatten(collect_list(array($x) ${order})), ${position})`],
    ];
  });
}

export const SPELLINGS: Readonly<Record<string, readonly Rule[]>> = {
  "SQL Server": [
    ["SELECT $items INTO $table FROM $rest", "CREATE TABLE $table AS SELECT $items FROM $rest"],
    ["DECLARE @$name TABLE", "CREATE TABLE `@$name`"],
    ["INTO @$name", "INTO `@$name`"],
    ["INSERT @$name", "INSERT `@$name`"],
    ["FROM @$name", "FROM `@$name`"],
    ["JOIN @$name", "JOIN `@$name`"],
    ["WITH (NOLOCK|READUNCOMMITTED)", ""],
    ["ISNULL($x, $y)", "coalesce($x, $y)"],
    ["IIF(", "if("],
    ["COUNT_BIG(", "count("],
    ["STDEV(", "stddev("],
    ["STDEVP(", "stddev_pop("],
    ["VAR(", "var_samp("],
    ["VARP(", "var_pop("],
    ["CHARINDEX(", "locate("],
    ["REPLICATE(", "repeat("],
    ["SQUARE($x)", "pow($x, 2)"],
    ["DATETRUNC($unit, $time)", "date_trunc('$unit', $time)"],
    ["DATEPART(DY|DAYOFYEAR, $time)", "dayofyear($time)"],
    ["DATEPART(ISO_WEEK|ISOWK|ISOWW, $time)", "weekofyear($time)"],
    ["DATEPART($abbreviation, $time)", "date_part('$abbreviation', $time)"],
    ["DATENAME(MONTH|MM, $time)", "date_format($time, 'MMMM')"],
    ["DATENAME(WEEKDAY|DW, $time)", "date_format($time, 'EEEE')"],
    ["DATENAME($unit, $time)", "string(int(date_part('$unit', $time)))"],
    ["EOMONTH($time, $n)", "last_day(add_months($time, $n))"],
    ["EOMONTH(", "last_day("],
    ["FORMAT($time, $datePattern)", "date_format($time, '$datePattern')"],
    ["CONVERT(VARCHAR|NVARCHAR|CHAR($n), $time, $style)", "left(date_format($time, '$style'), $n)"],
    ["CONVERT(VARCHAR|NVARCHAR, $time, $style)", "date_format($time, '$style')"],
    ["CONVERT(DATE, $text, $style)", "to_date($text, '$style')"],
    ["CONVERT($type, $x)", "CAST($x AS $type)"],
    ["TRY_CONVERT($type, $x)", "TRY_CAST($x AS $type)"],
  ],
  "SQL Server, Snowflake and Redshift": [
    ["SELECT TOP $count WITH TIES $rest", "(SELECT $rest FETCH FIRST $count ROWS WITH TIES)"],
    ["SELECT TOP $count $rest", "(SELECT $rest LIMIT $count)"],
    ["SELECT DISTINCT TOP $count $rest", "(SELECT DISTINCT $rest LIMIT $count)"],
    ["GETDATE|SYSDATETIME|SYSDATE()", "now()"],
    ["DATEADD(WK|WW, $n, $time)", "dateadd(WEEK, $n, $time)"],
    ["DATEADD($abbreviation, $n, $time)", "dateadd($abbreviation, $n, $time)"],
    ["DATEDIFF($abbreviation, $start, $end)", "datediff('$abbreviation', $start, $end)"],
    ["DATEFROMPARTS|DATE_FROM_PARTS(", "make_date("],
  ],
  Snowflake: [
    ["DIV0($x, $y)", "if(($y) = 0, 0 * ($x), try_divide($x, $y))"],
    ["DIV0NULL($x, $y)", "if(coalesce($y, 0) = 0, 0 * ($x), try_divide($x, $y))"],
    ["TIMEADD(", "dateadd("],
    ["DAYOFWEEKISO($time)", "date_part('isodow', $time)"],
    ["WEEKISO(", "weekofyear("],
    ["BOOLAND_AGG(", "bool_and("],
    ["BOOLOR_AGG(", "bool_or("],
    ["ARRAY_CONSTRUCT(", "array("],
    ["ARRAYAGG(", "array_agg("],
    ["CONDITIONAL_TRUE_EVENT($x) OVER ($window)", `count_if($x) OVER ($window ${RUNNING})`],
    [
      "CONDITIONAL_CHANGE_EVENT($x) OVER ($window)",
      `count_if(($x) <> lag($x) OVER ($window)) OVER ($window ${RUNNING})`,
    ],
    ["TABLE(GENERATOR(ROWCOUNT => $n))", "(SELECT id AS seq8 FROM range($n))"],
    ["SEQ4|SEQ8()", "seq8"],
    ["TRANSIENT|VOLATILE TABLE", "TABLE"],
    ["LIMIT NULL", "LIMIT ALL"],
  ],
  BigQuery: [
    ["SAFE_DIVIDE(", "try_divide("],
    ["SAFE_CAST(", "TRY_CAST("],
    ["COUNTIF(", "count_if("],
    ["LOGICAL_AND(", "bool_and("],
    ["LOGICAL_OR(", "bool_or("],
    ["DATE_DIFF|DATETIME_DIFF($value, $start, $unit)", "datediff('$unit', $start, $value)"],
    [
      "DATE_DIFF($value, $start, WEEK)",
      "(datediff(DATE_TRUNC($value, WEEK), DATE_TRUNC($start, WEEK)) DIV 7)",
    ],
    ["TIMESTAMP_DIFF($end, $start, $unit)", "timestampdiff($unit, $start, $end)"],
    ["DATE_TRUNC($value, WEEK)", "date_sub(date($value), dayofweek($value) - 1)"],
    ["DATE_TRUNC($value, WEEK(MONDAY))", "trunc($value, 'week')"],
    ["DATE_TRUNC($value, ISOWEEK)", "trunc($value, 'week')"],
    ["DATE_TRUNC($value, $dayUnit)", "date(date_trunc('$dayUnit', $value))"],
    ["TIMESTAMP_TRUNC|DATETIME_TRUNC($time, $unit)", "date_trunc('$unit', $time)"],
    ["LAST_DAY($time, MONTH)", "last_day($time)"],
    ["DATE($year, $month, $day)", "make_date($year, $month, $day)"],
    [
      "FORMAT_DATE|FORMAT_DATETIME|FORMAT_TIMESTAMP($strftime, $time)",
      "date_format($time, '$strftime')",
    ],
    ["PARSE_DATE($strftime, $text)", "to_date($text, '$strftime')"],
    ["PARSE_DATETIME|PARSE_TIMESTAMP($strftime, $text)", "to_timestamp($text, '$strftime')"],
    ["GENERATE_ARRAY($start, $end)", "GENERATE_ARRAY($start, $end, 1)"],
    [
      "GENERATE_ARRAY($start, $end, $step)",
      "if(sign(($end) - ($start)) = -sign($step), array(), sequence($start, $end, $step))",
    ],
    ["GENERATE_DATE_ARRAY($start, $end)", "GENERATE_DATE_ARRAY($start, $end, INTERVAL 1 DAY)"],
    [
      "GENERATE_DATE_ARRAY($start, $end, $step)",
      "if((date($start) + $step > date($start)) = (date($end) > date($start)) OR date($end) = date($start), sequence(date($start), date($end), $step), array())",
    ],
    [
      "GENERATE_TIMESTAMP_ARRAY($start, $end, $step)",
      "sequence(timestamp($start), timestamp($end), $step)",
    ],
    ["[OFFSET($n)]", "[$n]"],
    ["[ORDINAL($n)]", "[($n) - 1]"],
    ["ARRAY_AGG($x ORDER BY $keys LIMIT $n)", "slice(array_agg($x ORDER BY $keys), 1, $n)"],
    ["PERCENTILE_CONT($x, $fraction) OVER", "percentile($x, $fraction) OVER"],
    ["BIGNUMERIC", "decimal(38, 10)"],
  ],
  "BigQuery and MySQL": [
    ["DATE_ADD($moment, INTERVAL $n DAY)", "($moment + CAST($n AS INTERVAL DAY))"],
    ["DATE_ADD($time, INTERVAL $n WEEK)", "DATE_ADD($time, INTERVAL 7 * ($n) DAY)"],
    ["DATE_ADD($moment, INTERVAL $n $unit)", "($moment + INTERVAL ($n) $unit)"],
    ["ADDDATE|DATETIME_ADD|TIMESTAMP_ADD($time, INTERVAL", "DATE_ADD($time, INTERVAL"],
    [
      "DATE_SUB|SUBDATE|DATETIME_SUB|TIMESTAMP_SUB($time, INTERVAL $n $unitOrWeek)",
      "DATE_ADD($time, INTERVAL -($n) $unitOrWeek)",
    ],
  ],
  MySQL: [
    ["ADDDATE(", "date_add("],
    ["SUBDATE(", "date_sub("],
    ["DATE_FORMAT($time, $mysqlPattern)", "date_format($time, '$mysqlPattern')"],
    ["STR_TO_DATE($text, $mysqlDayPattern)", "try_to_date($text, '$mysqlDayPattern')"],
    ["STR_TO_DATE|DATE_PARSE($text, $mysqlPattern)", "try_to_timestamp($text, '$mysqlPattern')"],
    ["TO_DAYS($time)", "(unix_date(date($time)) + 719528)"],
    ["GROUP_CONCAT($x ORDER BY $keys SEPARATOR $text)", "string_agg($x, $text ORDER BY $keys)"],
    ["GROUP_CONCAT($x ORDER BY $keys)", "string_agg($x, ',' ORDER BY $keys)"],
    ["GROUP_CONCAT($x SEPARATOR $text)", "string_agg($x, $text)"],
    ["GROUP_CONCAT($x)", "string_agg($x, ',')"],
    ["AS SIGNED|UNSIGNED INTEGER)", "AS bigint)"],
    ["AS SIGNED|UNSIGNED)", "AS bigint)"],
    ["STRAIGHT_JOIN", "JOIN"],
    ["LOCK|UNLOCK TABLES", "COMMENT"],
  ],
  "Oracle, Snowflake and Redshift": [
    ["RATIO_TO_REPORT($x) OVER ($partition)", "try_divide($x, sum($x) OVER ($partition))"],
    [
      "RATIO_TO_REPORT($x) OVER ($partition ORDER BY $keys)",
      "RATIO_TO_REPORT($x) OVER ($partition)",
    ],
    ["FROM DUAL", "FROM (SELECT 'X' AS dummy)"],
  ],
  Oracle: [
    ...keepRules("MAX", "DESC", "ASC"),
    ...keepRules("MIN", "ASC", "DESC"),
    ["NUMTODSINTERVAL|NUMTOYMINTERVAL($n, $unit)", "(INTERVAL 1 $unit * ($n))"],
    ["STATS_MODE(", "mode("],
    ["SELECT UNIQUE", "SELECT DISTINCT"],
    ["VARCHAR2($n BYTE|CHAR)", "string"],
  ],
  Redshift: [
    ["APPROXIMATE COUNT(", "count("],
    ["ENCODE AZ64|ZSTD|LZO|RAW|BYTEDICT|DELTA|RUNLENGTH", ""],
  ],
  "DuckDB and PostgreSQL": [
    ["ARG_MAX|ARGMAX(", "max_by("],
    ["ARG_MIN|ARGMIN(", "min_by("],
    ["LIST($x)", "flatten(collect_list(array($x)))"],
    ["LIST_VALUE(", "array("],
    ["ARRAY_LENGTH($list, 1)", "nullif(array_size($list), 0)"],
    ["ARRAY_LENGTH($x)", "array_size($x)"],
    [
      "STRING_SPLIT|STRING_TO_ARRAY($text, $separator)",
      "split($text, '\\\\Q' || $separator || '\\\\E')",
    ],
    ["QUANTILE_CONT(", "percentile("],
    ["QUANTILE_DISC($x, $fraction)", "percentile_disc($fraction) WITHIN GROUP (ORDER BY $x)"],
    ["COUNT()", "count(*)"],
    ["STRFTIME($strftime, $time)", "date_format($time, '$strftime')"],
    ["STRFTIME($time, $strftime)", "date_format($time, '$strftime')"],
    ["STRPTIME($text, $strftime)", "to_timestamp($text, '$strftime')"],
    ["EPOCH($time)", "date_part('epoch', $time)"],
    ["ISODOW($time)", "date_part('isodow', $time)"],
    ["TODAY()", "current_date()"],
    ["DATE_BIN(", "time_bucket("],
    ["* EXCLUDE $name", "* EXCEPT (`$name`)"],
    [
      "ARRAY(SELECT $rest)",
      "(SELECT flatten(collect_list(array(element))) FROM (SELECT $rest) AS elements(element))",
    ],
    ["ISNULL($x)", "(($x) IS NULL)"],
    ["ISNULL", "IS NULL"],
    ["NOTNULL", "IS NOT NULL"],
    ["HUGEINT|UBIGINT", "decimal(38, 0)"],
  ],
  "Names of types in several engines": [
    ["CLOB|LONGTEXT|MEDIUMTEXT|NTEXT|NVARCHAR2|TINYTEXT|UNIQUEIDENTIFIER", "string"],
    ["SMALLDATETIME|TIMESTAMP_TZ", "timestamp"],
  ],
};

/** Spellings that have several meanings, or none here, each with what to write instead. */
export const REFUSALS: readonly Rule[] = [
  ["TOP $count PERCENT", "Write QUALIFY cume_dist() OVER (ORDER BY …) <= 0.1."],
  ["ROWNUM", "Write LIMIT, or row_number() OVER (ORDER BY …)."],
  ["CONNECT BY", "For a series write range(n), and for a tree WITH RECURSIVE."],
  ["START WITH", "For a tree, write WITH RECURSIVE."],
  ["(+)", "Write LEFT JOIN … ON."],
  ["KEEP (DENSE_RANK", "Mark the rows with rank() OVER (ORDER BY …) = 1, and aggregate those."],
  ["/ /", "For whole division write a DIV b, and for a comment --."],
  ["* *", "Write pow(a, b)."],
  ["* REPLACE|RENAME", "Write * EXCEPT (column), and then the new column."],
  ["WITH OFFSET", "Write posexplode(array)."],
  ["[SAFE_OFFSET|SAFE_ORDINAL(", "Write get(array, i), which counts from 0."],
  ["FLATTEN(INPUT", "Write LATERAL VIEW explode(array)."],
  ["GROUP_CONCAT(", "Write string_agg(value, separator)."],
  ["CONVERT(", "Write CAST(value AS type), or date_format(time, pattern)."],
  [
    "FORMAT(",
    "Write date_format(time, pattern), format_number(x, digits) or format_string(pattern, …).",
  ],
  ["STUFF(", "To join rows' texts write string_agg(text, ','), and to splice one overlay."],
  ["AGE(", "Subtract the times, or write timestampdiff(YEAR, start, end)."],
  ["TIMEDIFF(", "Subtract the times, or write timestampdiff(SECOND, start, end)."],
  [
    "WEEK|YEARWEEK(",
    "Engines number weeks differently. For ISO weeks write weekofyear(day) or date_trunc('week', day).",
  ],
  ["TIME_SLICE(", "Write time_bucket(INTERVAL 15 MINUTES, time)."],
  [
    "STRFTIME|STRPTIME|STR_TO_DATE|FORMAT_DATE|PARSE_DATE(",
    "This pattern has no equal here. Write date_format or to_date with one such as 'yyyy-MM-dd'.",
  ],
  [
    "GETUTCDATE|SYSUTCDATETIME|UTC_TIMESTAMP(",
    "Write to_utc_timestamp(now(), current_timezone()).",
  ],
  ["INSERT ALL|IGNORE", "Write an INSERT INTO for the rows that are wanted."],
];
