/** What the manual's build writes for its search. */

export const SEARCH_FILE = "search.json";

/** A section of a page, from one heading to the next. */
export interface SearchEntry {
  readonly url: string;
  /** The title of its page. */
  readonly page: string;
  readonly title: string;
  readonly text: string;
}
