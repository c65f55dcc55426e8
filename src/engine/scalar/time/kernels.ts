/** Runs a function of dates or times as steps of the time kernels (asm/time.ts), a block of rows at a time. */
import type { DatePart } from "../../../../asm/time/codes.ts";
import type { instantiate } from "../../../../build/time.js";
import moduleBytes from "../../../../build/time-bytes.js";
import { bytesOfHex } from "../../../columns/hex.ts";
import { bytesOf, type FixedVector, type Vector } from "../../../columns/vector.ts";
import { MICROS_PER_SECOND } from "../../../plan/types/calendar.ts";
import { changeBetween, type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Output } from "../output.ts";
import type { Bulk } from "../strict.ts";

export type TimeKernels = Awaited<ReturnType<typeof instantiate>>;

/** Changes the block's first `count` rows. It gives false if it cannot, and they are then computed one by one. */
export type Step = (kernels: TimeKernels, count: number, output: Output) => unknown;

/** The kernels take values below these powers of two: 18,000 years of microseconds, 11,000 of days or months. */
const MICROS_BITS = 59;
const DAYS_BITS = 22;
const MONTHS_BITS = 17;

export function fitsKernels(micros: bigint): boolean {
  return BigInt.asIntN(MICROS_BITS, micros) === micros;
}

let shared: TimeKernels | undefined;
let zoneInUse = UTC;
const zonePages = new WeakMap<TimeZone, Map<number, Int32Array>>();

/** A page of the table that asm/time/zone.ts describes. */
function pageOf({ offsetAt }: TimeZone, page: number, kernels: TimeKernels): Int32Array {
  const slotCount = Number(kernels.PAGE_SLOTS);
  const slotSeconds = 2 ** Number(kernels.SLOT_BITS) / MICROS_PER_SECOND;
  const words = new Int32Array(4 * slotCount);
  const changes = new BigInt64Array(words.buffer);
  for (let slot = 0; slot < slotCount; slot++) {
    const from = Math.floor((page * slotCount + slot) * slotSeconds);
    const to = Math.floor((page * slotCount + slot + 1) * slotSeconds);
    const offsets = [offsetAt(from), offsetAt(to)];
    words.set(offsets, 4 * slot + 2);
    if (offsets[0] !== offsets[1]) {
      changes[2 * slot] = BigInt(changeBetween(offsetAt, from, to)) * BigInt(MICROS_PER_SECOND);
    }
  }
  return words;
}

function loadPage(page: number, slots: number): void {
  const kernels = sharedKernels();
  const pages = zonePages.get(zoneInUse) ?? new Map<number, Int32Array>();
  const words = pages.get(page) ?? pageOf(zoneInUse, page, kernels);
  zonePages.set(zoneInUse, pages.set(page, words));
  new Int32Array(kernels.memory.buffer, slots).set(words);
}

function sharedKernels(): TimeKernels {
  if (!shared) {
    const module = new WebAssembly.Module(bytesOfHex(moduleBytes));
    shared = new WebAssembly.Instance(module, { zone: { loadPage } }).exports as TimeKernels;
  }
  return shared;
}

/** A step that reads a zone's offsets. */
export function inZone(zone: TimeZone, step: Step): Step {
  return (kernels, count, output) => {
    if (zoneInUse !== zone) {
      zoneInUse = zone;
      kernels.useZone();
    }
    return step(kernels, count, output);
  };
}

const nothing: Step = () => true;

export function toLocalStep(zone: TimeZone): Step {
  return zone === UTC ? nothing : inZone(zone, (kernels, count) => kernels.toLocal(count));
}

/** With `afterToLocal`, a repeated time keeps the offset that `toLocalStep` gave its row. */
export function toInstantStep(zone: TimeZone, afterToLocal = false): Step {
  return zone === UTC
    ? nothing
    : inZone(zone, (kernels, count) => kernels.toInstants(count, afterToLocal));
}

export const split: Step = (kernels, count) => kernels.splitTimes(count);
export const join: Step = (kernels, count) => kernels.joinTimes(count, false);
export const midnights: Step = (kernels, count) => kernels.joinTimes(count, true);

export function datePartStep(part: DatePart): Step {
  return (kernels, count) => kernels.dateParts(count, part, Number(kernels.DAYS));
}

/** Copies rows into the block, and says whether the kernels can take them all. */
function load(
  kernels: TimeKernels,
  vector: Vector,
  isAmount: boolean,
  start: number,
  end: number,
): boolean {
  const { values } = vector as FixedVector;
  const width = values.BYTES_PER_ELEMENT;
  const place = Number(isAmount ? kernels.AMOUNTS : width === 8 ? kernels.TIMES : kernels.DAYS);
  new Uint8Array(kernels.memory.buffer).set(bytesOf(values.subarray(start, end)), place);
  const bits = width === 8 ? MICROS_BITS : isAmount ? MONTHS_BITS : DAYS_BITS;
  return kernels.allWithin(place, end - start, width, bits);
}

function store(kernels: TimeKernels, { type, values }: Output, start: number, end: number): void {
  const width = values.BYTES_PER_ELEMENT;
  const place = type.kind === "string" ? kernels.CODES : width === 8 ? kernels.TIMES : kernels.DAYS;
  const block = new Uint8Array(kernels.memory.buffer, Number(place), (end - start) * width);
  bytesOf(values).set(block, start * width);
}

/** The first argument is a date or a timestamp, and the second, if there is one, months or microseconds to add. */
export function bySteps(...steps: Step[]): Bulk {
  return (vectors, output, misses) => {
    const kernels = sharedKernels();
    const blockSize = Number(kernels.BLOCK);
    let missCount = 0;
    for (let start = 0; start < misses.length; start += blockSize) {
      const end = Math.min(start + blockSize, misses.length);
      const isDone =
        vectors.every((vector, index) => load(kernels, vector, index > 0, start, end)) &&
        steps.every((step) => step(kernels, end - start, output) !== false);
      if (isDone) {
        store(kernels, output, start, end);
      } else {
        for (let row = start; row < end; row++) {
          misses[missCount++] = row;
        }
      }
    }
    return missCount;
  };
}
