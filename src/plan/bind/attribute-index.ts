/** Finds attributes in a list without a search for each, where a query names thousands of columns. */
import type { Attribute } from "../relation.ts";

/** Most lists are asked once or twice, and searching those is cheaper than indexing them. */
const SEARCHES_BEFORE_INDEXING = 8;

interface Index {
  searches: number;
  /** How many attributes are in `entries`. A list may grow, but never changes otherwise. */
  indexed: number;
  readonly entries: Map<string | number, Attribute[]>;
}

const indexes = new WeakMap<readonly Attribute[], Index>();

function search(wanted: string | number, attributes: readonly Attribute[]): Attribute[] {
  return typeof wanted === "string"
    ? attributes.filter(({ key }) => key === wanted)
    : attributes.filter(({ identity }) => identity === wanted);
}

/** The attributes with this key (a string) or this identity (a number), in order. */
export function attributesWith(
  wanted: string | number,
  attributes: readonly Attribute[],
): Attribute[] {
  const index = indexes.get(attributes) ?? { searches: 0, indexed: 0, entries: new Map() };
  indexes.set(attributes, index);
  if (index.searches++ < SEARCHES_BEFORE_INDEXING) {
    return search(wanted, attributes);
  }
  const { entries } = index;
  for (; index.indexed < attributes.length; index.indexed++) {
    const attribute = attributes[index.indexed];
    for (const label of [attribute.key, attribute.identity]) {
      entries.set(label, [...(entries.get(label) ?? []), attribute]);
    }
  }
  return entries.get(wanted) ?? [];
}
