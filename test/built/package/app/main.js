/** The page of an application that a bundler builds. */
import * as sashframe from "sashframe";
import { mainJob } from "./job.js";

const csv = "store,day,revenue\na,2024-01-01,10\nb,2024-01-01,1\na,2024-01-02,30\n";
globalThis.outcome = mainJob(sashframe, new Blob([csv])).catch(String);
