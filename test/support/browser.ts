/** What tests of the built package and site start from. */
export { launchBrowser } from "../../scripts/chromium.ts";
export { serve } from "../../scripts/static-server.ts";
