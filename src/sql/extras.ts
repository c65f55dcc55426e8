/** The parts of SQL that most queries do without. They are filled in when loaded. */
import type { Dialect } from "./dialect/dialect.ts";
import type { Attempt } from "./script/attempts.ts";
import type { ScriptOptions } from "./script/script.ts";

export const sqlExtras: {
  postgres?: Dialect;
  /** Runs a script that was refused again, with other engines' spellings made ours. */
  attemptRespelled?: (text: string, options: ScriptOptions) => Attempt;
} = {};
