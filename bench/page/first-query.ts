/** The query by which start-up is timed. It has three rows. */
export const FIRST_QUERY =
  "SELECT sum(x) OVER (ORDER BY x ROWS 1 PRECEDING) AS v FROM (VALUES (2), (1), (3)) AS d(x)";
