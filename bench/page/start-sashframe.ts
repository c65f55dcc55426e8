/** Exposes the time from the start of the page's load to Sashframe's first result. */

import { createSession } from "sashframe";
import { expose } from "./expose.ts";
import { FIRST_QUERY } from "./first-query.ts";

const session = await createSession();
const result = await session.sql(FIRST_QUERY).toArrow();

expose({ milliseconds: performance.now(), rows: result.numRows });
