/** The CSV reader's kernels: a module of their own, loaded with the first text file. */
export * from "./csv/columns";
export { setNullSpellings } from "./csv/fill";
export { scanRecords, setLeastCells } from "./csv/records";
export { setDialect } from "./csv/scan";
