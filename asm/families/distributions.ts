/** The kernels that go by the ranks of a frame's values. */
export { openFrequencyTree, sweepModes } from "../window/bags/frequency-tree";
export {
  openOrderStatistics,
  openSortedSet,
  sweepPercentiles,
  sweepSortedSets,
} from "../window/bags/order-statistics";
export { openWeightTree, sweepWeightTree } from "../window/bags/weight-tree";
export { openSortedArray, searchDeviations, sweepDeviations } from "../window/sorted/deviation";
export {
  listInOrder,
  peerPlaces,
  pickInOrder,
  placesOf,
  rankInFrames,
} from "../window/sorted/places";
export { searchPercentiles } from "../window/sorted/quantiles";
export { addLevel, openWavelet } from "../window/sorted/wavelet";
