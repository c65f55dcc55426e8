/** Tells the tables in pasted text from the prose and the queries around them. */

/**
 * The place of each table in the text, with `end` exclusive. `read.auto` reads such a stretch.
 *
 * @example
 * const text = "id | n\n1 | 5\n\nSELECT sum(n) FROM t";
 * const [{ start, end }] = await findTables(text);
 * await session.read.auto(new Blob([text.slice(start, end)]));
 */
export async function findTables(text: string): Promise<{ start: number; end: number }[]> {
  return (await import("../io/printed/find.ts")).tableSpans(text);
}
