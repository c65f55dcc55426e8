/** A DataFrame that knows how its file was read. */
import type { Relation } from "../../plan/relation.ts";
import type { ReadReport } from "../../protocol/files.ts";
import { sentenceOf } from "../../protocol/notes.ts";
import type { SessionContext } from "../context.ts";
import { DataFrame } from "../data-frame.ts";

/**
 * What a reader gives: a DataFrame, with the choices that were made and the rows that were set aside.
 *
 * @example
 * const file = new Blob(["id,amount\n1,10\n2,ten\n"]);
 * const sales = await session.read.csv(file, { schema: { amount: "int" }, badRows: "setAside" });
 * console.log(sales.report.badRowCount); // 1
 * await sales.badRows?.show();
 */
export class FileFrame extends DataFrame {
  /** How the file was read. */
  readonly report: ReadReport;
  /** The rows set aside, with the columns `line`, `reason` and `raw`; null where there are none. */
  readonly badRows: DataFrame | null;

  /** @internal */
  constructor(
    context: SessionContext,
    relation: Relation,
    report: ReadReport,
    badRows: DataFrame | null,
  ) {
    const warnings = report.noteDetails.filter(({ isWarning }) => isWarning).map(sentenceOf);
    super(context, relation, warnings);
    context.warn(warnings);
    this.report = report;
    this.badRows = badRows;
  }
}
