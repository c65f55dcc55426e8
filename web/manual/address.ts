/** Where the rest of the site finds the manual. */

export const MANUAL_FOLDER = "manual/";

/** This module is one folder deep, whether it is served as source or bundled into assets/. */
const moduleUrl = import.meta.url;

/** `page` is such as `functions.html#lag`. */
export function manualUrl(page: string): string {
  return new URL(`../${MANUAL_FOLDER}${page}`, moduleUrl).href;
}
