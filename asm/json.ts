/** The JSON reader's kernels: a module of their own, loaded with the first long JSON file. */
export * from "./csv/columns";
export { setQuotesTellKind } from "./csv/fill";
export { KEYS, keyCount } from "./json/keys";
export { isArrayClosed, scanObjects, setObjectsForm } from "./json/objects";
