/** The kernels that weigh a series and fill its gaps, and that bound frames by a column. */
export { searchedEdge, shiftedEdge } from "../window/bounds/varying";
export { decayFactors, decayRows, openDecay } from "../window/series/decay";
export { fillGaps } from "../window/series/lines";
