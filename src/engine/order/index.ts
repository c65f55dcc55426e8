/** Orders, groups and moves rows. Results lie in wasm memory until the caller's scope ends. */
export { denseIds, groupRows, orderByGroup } from "./group-rows.ts";
export { hasOneKey, stageKeys } from "./keys/key-parts.ts";
export { leadingRows } from "./leading-rows.ts";
export {
  allocateZeroed,
  copyIn,
  copyOut,
  gather,
  gatherValidity,
  gatherValues,
  gatherWritten,
  scatter,
  scatterValidity,
  scatterValues,
} from "./move/move.ts";
export { takeVector } from "./move/take.ts";
export { orderRows, rankValues } from "./order-rows.ts";
export {
  bitsFor,
  type Groups,
  NEW_PARTITION,
  type OrderKey,
  type Placement,
  peersOf,
  type Ranks,
  type RowList,
  type RowOrder,
  type Runs,
  runsOf,
  type Workspace,
} from "./row-order.ts";
