/** The page's half of the benchmark: the functions that the suites call from Node. */

import { loadSashframe } from "./engines.ts";
import { expose } from "./expose.ts";
import * as races from "./races.ts";
import * as steadiness from "./steadiness.ts";
import * as whole from "./whole.ts";

const calls = { loadSashframe, ...races, ...steadiness, ...whole };

export type PageCalls = typeof calls;

expose(calls);
