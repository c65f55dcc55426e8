/** The kernels that go by the ranks of a frame's values. */
export { openFrequencyTree, sweepModes } from "../window/bags/frequency-tree";
export {
  openOrderStatistics,
  openSortedSet,
  sweepPercentiles,
  sweepSortedSets,
} from "../window/bags/order-statistics";
