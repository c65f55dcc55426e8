/** For readers: a time that a file gives without a zone is a wall-clock time in the session's. */
import { MICROS_PER_DAY, MICROS_PER_SECOND, SECONDS_PER_DAY } from "../plan/types/calendar.ts";
import { type TimeZone, toInstant, UTC } from "../plan/types/time/zone.ts";

const REMEMBERED_DAYS = 4096;

/** Turns wall-clock microseconds into instants, in place. The zone is asked once for each day. */
export function placeInZone(times: BigInt64Array, zone: TimeZone): void {
  if (zone === UTC) {
    return;
  }
  const words = new Int32Array(times.buffer, times.byteOffset, 2 * times.length);
  const days = new Float64Array(REMEMBERED_DAYS).fill(Number.NaN);
  const offsets = new BigInt64Array(REMEMBERED_DAYS);
  const isSteady = new Uint8Array(REMEMBERED_DAYS);
  for (let row = 0; row < times.length; row++) {
    const day = Math.floor((words[2 * row + 1] * 2 ** 32) / MICROS_PER_DAY);
    const slot = day & (REMEMBERED_DAYS - 1);
    if (days[slot] !== day) {
      // These days cover any offset, and the low word that `day` leaves out.
      const around = [-1, 1, 3].map((shift) => zone.offsetAt((day + shift) * SECONDS_PER_DAY));
      days[slot] = day;
      offsets[slot] = BigInt(around[0] * MICROS_PER_SECOND);
      isSteady[slot] = Number(around.every((offset) => offset === around[0]));
    }
    times[row] = isSteady[slot] ? times[row] - offsets[slot] : toInstant(times[row], zone);
  }
}
