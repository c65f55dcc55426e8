/** Folds whole groups without ordering their rows: each row extends the state of its group. */

import { get } from "../../order/elements";
import { recordAt } from "../memory";

export class ByGroup {
  values: usize;
  ids: usize;
  states: usize;

  run<State>(from: i32, to: i32): i32 {
    const values = this.values;
    const ids = this.ids;
    const states = this.states;
    for (let position = from; position < to; position++) {
      const state = recordAt<State>(states, get<i32>(ids, position));
      inline.always(state.extend(state, values, position));
    }
    return to;
  }
}

/** `states` has one for each group, cleared before the first call. */
export function openByGroup(record: usize, values: usize, ids: usize, states: usize): void {
  const byGroup = changetype<ByGroup>(record);
  byGroup.values = values;
  byGroup.ids = ids;
  byGroup.states = states;
}
