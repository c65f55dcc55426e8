/**
 * What most queries do without: rarer functions and other engines' spellings. The
 * package installs them with each session. The site downloads them only for a query that may need them.
 */
import { rareDefinitions } from "../plan/functions/catalogue.ts";
import { ONLY_IN_SPARK } from "../plan/functions/missing.ts";
import { addFunctions, setMissingNames } from "../plan/functions/registry.ts";
import { sqlExtras } from "../sql/extras.ts";
import { attemptRespelled } from "../sql/vendors/index.ts";

export function installExtras(): void {
  addFunctions(rareDefinitions);
  setMissingNames(ONLY_IN_SPARK);
  sqlExtras.attemptRespelled = attemptRespelled;
}
