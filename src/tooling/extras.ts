/** All that a page loads only for a query that may need it, as one download. */
import { installExtras } from "../api/extras.ts";
import { POSTGRES } from "../sql/dialect/postgres.ts";
import { sqlExtras } from "../sql/extras.ts";

export function installAllExtras(): void {
  installExtras();
  sqlExtras.postgres = POSTGRES;
}
