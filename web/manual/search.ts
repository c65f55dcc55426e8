/** Searches the manual in the browser. It is loaded when the reader first goes to the search field. */
import MiniSearch from "minisearch";
import { SEARCH_FILE, type SearchEntry } from "./search-entry.ts";

const MOST_HITS = 12;
const EXCERPT_LENGTH = 150;
const LETTERS_BEFORE_MATCH = 40;

export interface Hit extends SearchEntry {
  /** Text and matches by turns, starting with text. */
  readonly excerpt: readonly string[];
}

export type Searcher = (query: string) => Hit[];

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** `row_number` and `rowNumber` are one word. */
function folded(word: string): string {
  return word.toLowerCase().replaceAll("_", "");
}

/** A name is also found by its parts, as `row_number` is by "row number". */
function termsOf(word: string): string[] {
  const parts = word.split(/_|(?<=[a-z])(?=[A-Z])/);
  return (parts.length > 1 ? [word, ...parts] : parts).map(folded);
}

function excerptOf(text: string, terms: readonly string[]): string[] {
  const spellings = terms.map((term) => [...term].join("_?"));
  const match = new RegExp(`(?<!\\p{L})(${spellings.join("|")})`, "iu");
  const early = text.search(match) - LETTERS_BEFORE_MATCH;
  const start = early > 0 ? text.indexOf(" ", early) + 1 : 0;
  return ((start > 0 ? "… " : "") + text.slice(start, start + EXCERPT_LENGTH)).split(match);
}

export function searcherOf(entries: readonly SearchEntry[]): Searcher {
  const index = new MiniSearch({
    fields: ["title", "page", "text"],
    tokenize: wordsIn,
    processTerm: termsOf,
    searchOptions: {
      processTerm: folded,
      boost: { title: 4 },
      combineWith: "AND",
      prefix: true,
      fuzzy: (term) => (term.length > 4 ? 1 : 0),
    },
  });
  index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  const spelled = (text: string) => wordsIn(text).map(folded).join("");

  return (query) => {
    const isExact = (id: number) => spelled(entries[id].title) === spelled(query);
    const boostDocument = (id: number) => (isExact(id) ? 20 : 1);
    const withAll = index.search(query, { boostDocument });
    const found = withAll.length > 0 ? withAll : index.search(query, { combineWith: "OR" });
    return found.slice(0, MOST_HITS).map(({ id, terms }) => ({
      ...entries[id],
      excerpt: excerptOf(entries[id].text, terms),
    }));
  };
}

export async function loadSearcher(): Promise<Searcher> {
  const response = await fetch(SEARCH_FILE);
  return searcherOf(await response.json());
}
