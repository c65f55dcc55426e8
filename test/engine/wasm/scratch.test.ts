import { afterEach, expect, test, vi } from "vitest";
import { Scratch } from "../../../src/engine/wasm/scratch.ts";

const MEBIBYTE = 2 ** 20;
const held = (scratch) => scratch.kernels.memory.buffer.byteLength;

afterEach(() => {
  vi.useRealTimers();
});

test("a scope releases what it allocated, even when it fails", async () => {
  const scratch = Scratch.create();
  const first = await scratch.scope(() => scratch.allocate(100));
  await expect(
    scratch.scope(() => scratch.allocate(scratch.allocate(8) + 2 ** 32)),
  ).rejects.toThrow(/more than the 4 GiB/);
  expect(await scratch.scope(() => scratch.allocate(100))).toBe(first);
});

test("a large memory is given back once no large step has run for a while", async () => {
  const scratch = Scratch.create();
  vi.useFakeTimers();
  const step = (bytes) => scratch.scope(() => scratch.allocate(bytes));
  await step(500 * MEBIBYTE);
  vi.advanceTimersByTime(9000);
  await step(500 * MEBIBYTE);
  vi.advanceTimersByTime(9000);
  await step(MEBIBYTE);
  expect(held(scratch)).toBeGreaterThan(500 * MEBIBYTE);
  vi.advanceTimersByTime(1000);
  expect(held(scratch)).toBeLessThan(MEBIBYTE);
});

test("memory is never taken from under a step", async () => {
  const scratch = Scratch.create();
  vi.useFakeTimers();
  await scratch.scope(() => scratch.allocate(500 * MEBIBYTE));
  await scratch.scope(async () => {
    const pointer = scratch.copyIn(Int32Array.of(7));
    vi.advanceTimersByTime(60_000);
    await scratch.scope(() => scratch.allocate(8));
    expect(scratch.view(Int32Array, pointer, 1)[0]).toBe(7);
  });
  expect(held(scratch)).toBeLessThan(MEBIBYTE);
});
