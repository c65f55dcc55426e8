/** The CSV reader's kernels: a module of their own, loaded with the first text file. */

export { createDictionary, freshEntryCount, readTexts } from "./csv/dictionary";
export {
  readBigints,
  readDates,
  readDoubles,
  readInts,
  readTimestamps,
  setNullSpellings,
} from "./csv/fill";
export { setPowersOfTen } from "./csv/numbers";
export { scanRecords, selectRows, setLeastCells } from "./csv/records";
export { setDialect } from "./csv/scan";
export { takeSightings } from "./csv/sightings";

/** Memory that lasts as long as the instance, which is one file. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
