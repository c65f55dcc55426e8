/** The kernels that make columns of a window's cells, which the modules for CSV and JSON both have. */
export { createDictionary, freshEntryCount, readTexts } from "./dictionary";
export { readPlain } from "./fill";
export { setDecimalType, setPowersOfTen } from "./numbers";
export { selectRows } from "./records";
export { takeSightings } from "./sightings";

/** Memory that lasts as long as the instance, which is one file. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
