/** Every strategy keeps its rows in order, as folds that do not commute show. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { RECORD_BYTES, Step } from "../../../../asm/window/codes.ts";
import { compileModule } from "../../../../scripts/compile-kernels.js";
import { foldAll } from "../../../../src/engine/aggregate/folds/strategies.ts";
import { inOrder } from "../../../../src/engine/aggregate/targets.ts";
import { kernelFamily } from "../../../../src/engine/wasm/family.ts";
import { Scratch } from "../../../../src/engine/wasm/scratch.ts";

const scratch = Scratch.create();
const workspace = { scratch, note() {}, task: { checkpoint: async () => {}, report() {} } };
const RADIX = 31;
let kernels = {};

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "folds-"));
  const binary = join(folder, "in-order.wasm");
  const entry = "../test/engine/window/folds/in-order.ts";
  await compileModule(entry, binary, { simd: true, sharesMemory: true });
  kernels = kernelFamily(readFileSync(binary, "hex"))(scratch);
  rmSync(folder, { recursive: true });
}, 120_000);

const words = (numbers) => scratch.copyIn(BigInt64Array.from(numbers, BigInt));
const ints = (numbers) => scratch.copyIn(Int32Array.from(numbers));
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const digitsOf = (values) => values.reduce((sum, value) => (sum * RADIX + value) % 2 ** 32, 0);

function foldDigits(values, targets) {
  const record = scratch.allocate(RECORD_BYTES);
  const finish = ({ count, states, sizes, out }) => {
    scratch.kernels.openFinish(record, states, sizes, out);
    kernels.digits(Step.Finish, record, 0, count);
  };
  const pairs = words(values.flatMap((value) => [value, RADIX]));
  return foldAll(
    { kernel: kernels.digits, values: pairs, resultBytes: 8, finish },
    targets,
    workspace,
  );
}

function check(...parts) {
  return fc.assert(fc.asyncProperty(...parts), { seed: 7, numRuns: 300 });
}

test("a block scan gives each frame's first value", () =>
  check(fc.nat(60), fc.integer({ min: -9, max: 9 }), fc.nat(9), (count, lower, more) =>
    scratch.scope(async () => {
      const values = upTo(count);
      const rows = inOrder(count);
      const partitions = { count: 1, starts: ints([0, count]) };
      const upper = lower + more;
      const frames = { kind: "fixed", rows, results: rows, partitions, lower, upper, present: 0 };
      const job = { kernel: kernels.first, values: words(values), resultBytes: 8 };
      const { out } = await foldAll(job, frames, workspace);
      const frameOf = (row) => values.slice(Math.max(row + lower, 0), Math.max(row + upper + 1, 0));
      expect(Array.from(scratch.view(BigInt64Array, out, count), Number)).toEqual(
        values.map((_, row) => frameOf(row)[0] ?? 0),
      );
    }),
  ));

/** Four ascending edges for each frame, which make two pieces. */
const cutFrames = fc.array(
  fc.array(fc.nat(100), { minLength: 4, maxLength: 4 }).map((edges) => edges.sort((a, b) => a - b)),
  { maxLength: 40, size: "max" },
);

test.each([{ movesBack: true }, { jumps: true }])(
  "frames in pieces keep their order where %o",
  (motion) =>
    check(cutFrames, (edges) =>
      scratch.scope(async () => {
        const values = upTo(100);
        const edge = (index) => ints(edges.map((frame) => frame[index]));
        const pieces = [0, 2].map((index) => ({ starts: edge(index), ends: edge(index + 1) }));
        const results = inOrder(edges.length);
        const frames = { kind: "frames", rows: inOrder(100), results, pieces, ...motion };
        const { out } = await foldDigits(values, frames);
        expect([...scratch.view(Float64Array, out, edges.length)]).toEqual(
          edges.map(([a, b, c, d]) => digitsOf([...values.slice(a, b), ...values.slice(c, d)])),
        );
      }),
    ),
);

test("a kernel that is asked for a step that it lacks traps", () => {
  expect(() => kernels.first(Step.Finish, scratch.allocate(RECORD_BYTES), 0, 1)).toThrow(
    "unreachable",
  );
  expect(() => kernels.digits(Step.BlockScan, 0, 0, 1)).toThrow("unreachable");
});
