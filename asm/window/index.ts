/** Kernels that find frame bounds and aggregate over them. */
export { openDistinctTree, sweepDistinctTree } from "./bags/distinct-tree";
export { openFrequencyTree, sweepModes } from "./bags/frequency-tree";
export {
  openOrderStatistics,
  openSortedSet,
  sweepPercentiles,
  sweepSortedSets,
} from "./bags/order-statistics";
export { openTally, sweepDistinctCounts } from "./bags/tally";
export { peersEdge, rowsEdge } from "./bounds/counted";
export {
  closeFrames,
  confineEdges,
  measureFixedFrames,
  measureFrames,
  openPiece,
} from "./bounds/piece";
export { rangeEdge } from "./bounds/range";
export { holdsNaN, narrowValues, packRanks, unpackRows, widenValues } from "./convert";
export { scanBlocks } from "./folds/block-scan";
export { foldByGroup } from "./folds/by-group";
export { clearStates, stateBytes } from "./folds/dispatch";
export { finishPairs, finishRegressions, finishShapes, finishSpreads } from "./folds/moments";
export { finishDecimalSums, finishIntegerSums, finishMeans } from "./folds/totals";
export { openTwoStacks, slideTwoStacks } from "./folds/two-stacks";
export { listFrames, pickByOffset, pickDefaults, pickInFrames } from "./pick";
export { rankPartitions, tilePartitions } from "./ranking";
export { flagSizes, selectFlagged } from "./selection";
