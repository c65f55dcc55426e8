/** Kernels that find frame bounds and aggregate over them. The rarer ones are in `asm/families`. */
export * from "./aggregates/extremes";
export * from "./aggregates/sums";
export { openDistinctTree } from "./bags/distinct-tree";
export { openTally, sweepDistinctCounts } from "./bags/tally";
export { numberRuns, peersEdge, rowsEdge } from "./bounds/counted";
export {
  closeFrames,
  confineEdges,
  measureFixedFrames,
  measureFrames,
  openPiece,
} from "./bounds/piece";
export { openRangeEdge, rangeEdge } from "./bounds/range";
export {
  holdsNaN,
  magnitudeOf,
  narrowDecimals,
  narrowValues,
  packRanks,
  unpackRows,
  widenDecimals,
  widenValues,
} from "./convert";
export { openBlockScan } from "./folds/block-scan";
export { openByGroup } from "./folds/by-group";
export { openFinish } from "./folds/fold";
export { openRangeTree } from "./folds/range-tree";
export { openTwoStacks } from "./folds/two-stacks";
export { countsToSteps, listFrames, pickByOffset, pickDefaults, pickInFrames } from "./pick";
export { rankPartitions, tilePartitions } from "./ranking";
export { flagSizes, selectFlagged } from "./selection";
