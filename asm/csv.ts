/** The kernels that read CSV and JSON: a module of their own, loaded with the first text file. */

export { createDictionary, freshEntryCount, readTexts } from "./csv/dictionary";
export { readPlain, setNullSpellings, setQuotesTellKind } from "./csv/fill";
export { setDecimalType, setPowersOfTen } from "./csv/numbers";
export { scanRecords, selectRows, setLeastCells } from "./csv/records";
export { setDialect } from "./csv/scan";
export { takeSightings } from "./csv/sightings";
export { KEYS, keyCount } from "./json/keys";
export { isArrayClosed, scanObjects, setObjectsForm } from "./json/objects";

/** Memory that lasts as long as the instance, which is one file. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
