/** What the build, the service worker and the pages agree on. */

export interface SiteFile {
  /** From the site's root. A page is named by its folder. */
  readonly path: string;
  /** A page has none, since some hosts rewrite HTML. It is known by the version that it names. */
  readonly integrity?: string;
}

export interface Manifest {
  /** A digest of all the files. */
  readonly version: string;
  readonly files: readonly SiteFile[];
}

/** The name of the `<meta>` that gives a page's version. */
export const VERSION_META = "sashframe-version";

/** Names a version's cache, and the lock that its open pages hold. Sites may share an origin. */
export function cacheName(siteUrl: string, version: string): string {
  return `sashframe ${siteUrl} ${version}`;
}
