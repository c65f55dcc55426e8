/**
 * A time zone's offsets, as a table with a slot for every three days, in which the clocks change at
 * most once. The engine fills a page of slots, about a year, when a row first falls in it.
 */
import { get, put } from "../order/elements";
import { BLOCK, TIMES } from "./block";
import { DAYS_PER_ERA, MICROS_PER_DAY, MICROS_PER_SECOND } from "./calendar";

/** Writes the `PAGE_SLOTS` slots that start at `page` pages after 1970. */
declare function loadPage(page: i32, slots: usize): void;

/** A slot spans 2^38 microseconds. It holds an i64 instant, and i32 seconds for before and from then on. */
export const SLOT_BITS: i32 = 38;
const SLOT_BYTES: i32 = 16;
export const PAGE_SLOTS: i32 = 128;
const PAGE_MICROS: i64 = i64(PAGE_SLOTS) << SLOT_BITS;

/** The table runs from 1791, before any clock had changed, to 2505, when all repeat with the calendar. */
const FIRST_PAGE: i32 = -160;
const PAGES: i32 = 640;
const FIRST_TIME: i64 = PAGE_MICROS * FIRST_PAGE;
const END_TIME: i64 = PAGE_MICROS * (FIRST_PAGE + PAGES);
const MICROS_PER_ERA: i64 = MICROS_PER_DAY * DAYS_PER_ERA;

const SLOTS: usize = memory.data(SLOT_BYTES * PAGE_SLOTS * PAGES, 16);
const IS_LOADED: usize = memory.data(PAGES);

/** An i64 a row: the offset that `toLocal` added. */
const OFFSETS: usize = memory.data(8 * BLOCK, 16);

/** Forgets the zone that was in use. */
export function useZone(): void {
  memory.fill(IS_LOADED, 0, PAGES);
}

/** A time in the table that has the same offset. */
function broughtIn(time: i64): i64 {
  return time < 0 ? FIRST_TIME : END_TIME - MICROS_PER_ERA + ((time - END_TIME) % MICROS_PER_ERA);
}

/** The microseconds by which the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: i64): i64 {
  const time =
    u64(instant - FIRST_TIME) < u64(END_TIME - FIRST_TIME) ? instant : broughtIn(instant);
  const index = u32((time - FIRST_TIME) >> SLOT_BITS);
  const page = index / u32(PAGE_SLOTS);
  if (load<u8>(IS_LOADED + page) == 0) {
    loadPage(i32(page) + FIRST_PAGE, SLOTS + page * PAGE_SLOTS * SLOT_BYTES);
    store<u8>(IS_LOADED + page, 1);
  }
  const slot = SLOTS + index * SLOT_BYTES;
  return MICROS_PER_SECOND * load<i32>(slot + 4 * usize(time >= load<i64>(slot)), 8);
}

/** A time that the clocks skipped or showed twice takes the offset from before the change. */
function firstInstantOf(local: i64): i64 {
  const before = offsetAt(local - MICROS_PER_DAY);
  if (offsetAt(local - before) == before) {
    return local - before;
  }
  const after = offsetAt(local + MICROS_PER_DAY);
  return local - (offsetAt(local - after) == after ? after : before);
}

/** The instant at which the clocks show `local`, with the `preferred` offset if they ever do so with it. */
export function instantOf(local: i64, preferred: i64): i64 {
  const holds = inline.always(offsetAt(local - preferred)) == preferred;
  return holds ? local - preferred : firstInstantOf(local);
}

/** Turns the instants in `TIMES` into what the clocks show. */
export function toLocal(count: i32): void {
  for (let row = 0; row < count; row++) {
    const instant = get<i64>(TIMES, row);
    const offset = inline.always(offsetAt(instant));
    put<i64>(OFFSETS, row, offset);
    put<i64>(TIMES, row, instant + offset);
  }
}

/** The reverse. If `afterToLocal`, a repeated time keeps the offset that its row had. */
export function toInstants(count: i32, afterToLocal: bool): void {
  for (let row = 0; row < count; row++) {
    const local = get<i64>(TIMES, row);
    const instant = afterToLocal
      ? inline.always(instantOf(local, get<i64>(OFFSETS, row)))
      : firstInstantOf(local);
    put<i64>(TIMES, row, instant);
  }
}
