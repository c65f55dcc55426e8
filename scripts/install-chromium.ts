/** Makes sure of a browser once, before test files that run side by side each need one. */
import { ensureChromium } from "./chromium.ts";

console.log(`Testing in ${ensureChromium()}`);
