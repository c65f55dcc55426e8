import { status } from "@grpc/grpc-js";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import { describe, expect, it, vi } from "vitest";
import { answer, batchOf, COMPLETE, fail } from "./mock-server.ts";
import { mockSession } from "./mock-session.ts";

const ROWS = [{ id: 0 }, { id: 1 }, { id: 2 }];

describe("an action on Spark", () => {
  it("sends the query's SQL, joins the batches, and lets the server forget them", async () => {
    const { mock, handlers, spark } = await mockSession();
    handlers.query = answer(batchOf([0, 1]), batchOf([2], 2), COMPLETE);
    const frame = spark.range(3);
    expect(await frame.collect()).toEqual(ROWS);
    expect([...(await frame.toArrow()).getChild("id")]).toEqual([0n, 1n, 2n]);
    await spark.close();
    const [first] = mock.callsOf("ExecutePlan");
    expect(first).toMatchObject({
      plan: { root: { sql: { text: frame.toSql() } } },
      serverSession: "first",
    });
    expect(mock.callsOf("ReleaseExecute")[0].operationId).toBe(first.operationId);
    expect(mock.callsOf("Interrupt")).toEqual([]);
  });

  it("counts on the cluster", async () => {
    const { mock, handlers, spark } = await mockSession();
    handlers.query = answer(batchOf([5e9]), COMPLETE);
    expect(await spark.range(5e9).count()).toBe(5e9);
    expect(mock.callsOf("ExecutePlan")[0].plan.root.sql.text).toMatch(/^SELECT count\(\*\)/);
  });

  it("takes a batch past gRPC's usual 4 MB", async () => {
    const { handlers, spark } = await mockSession();
    handlers.query = answer(batchOf(new Array(600_000).fill(1)), COMPLETE);
    expect((await spark.range(600_000).toArrow()).numRows).toBe(600_000);
  });

  it("reports progress that never goes back", async () => {
    const { handlers, spark } = await mockSession();
    const stage = (completed, tasks) => ({ completed, tasks });
    const reports = [[stage(1, 4)], [stage(3, 4)], [stage(4, 4), stage(0, 4)]];
    handlers.query = answer(
      ...reports.map((stages) => ({ progress: { stages } })),
      batchOf([0]),
      COMPLETE,
    );
    const fractions = [];
    await spark.range(1).collect({ onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual([0.25, 0.75, 0.75]);
  });

  it.each([
    ["ends", answer(batchOf([0, 1]))],
    ["breaks", fail(status.UNAVAILABLE, "reset", batchOf([0, 1]))],
  ])("picks up a stream that %s early", async (_how, handler) => {
    const { mock, handlers, spark } = await mockSession();
    handlers.query = handler;
    handlers.ReattachExecute = answer(batchOf([2], 2), COMPLETE);
    expect(await spark.range(3).collect()).toEqual(ROWS);
    expect(mock.callsOf("ReattachExecute")).toMatchObject([{ lastResponseId: "from 0" }]);
  });

  it("is cancelled on the server too, and leaves the session usable", async () => {
    const { mock, handlers, spark } = await mockSession();
    const controller = new AbortController();
    handlers.query = (call) => {
      call.write(batchOf([0]));
      controller.abort();
    };
    await expect(spark.range(3).collect({ signal: controller.signal })).rejects.toMatchObject({
      code: "ABORTED",
    });
    const [{ operationId }] = mock.callsOf("ExecutePlan");
    await vi.waitFor(
      () => expect(mock.callsOf("Interrupt")).toMatchObject([{ operationId, type: 3 }]),
      10_000,
    );
    await expect(spark.range(3).count({ signal: controller.signal })).rejects.toMatchObject({
      code: "ABORTED",
    });
    expect(mock.callsOf("ExecutePlan")).toHaveLength(1);
    handlers.query = answer(batchOf([0, 1, 2]), COMPLETE);
    expect(await spark.range(3).collect()).toEqual(ROWS);
  });

  it("fails when its session closes under it", async () => {
    const { handlers, spark } = await mockSession();
    handlers.query = () => void spark.close();
    await expect(spark.range(3).collect()).rejects.toMatchObject({ code: "SESSION_CLOSED" });
  });
});

describe("part of a result is never given as the whole", () => {
  const { batch } = batchOf([0, 1]);
  const text = { rowCount: 1, data: tableToIPC(tableFromArrays({ id: ["0"] })) };

  it.each([
    ["the end never comes", answer({ batch }), "CONNECTION_FAILED", "stopped after 2 rows"],
    [
      "a batch is skipped",
      answer({ batch }, batchOf([5], 5), COMPLETE),
      "CONNECTION_FAILED",
      "row 2 was due",
    ],
    [
      "a batch is short of rows",
      answer({ batch: { ...batch, rowCount: 3 } }, COMPLETE),
      "CONNECTION_FAILED",
      "2 rows of 3",
    ],
    [
      "a batch is cut",
      answer({ batch: { ...batch, data: batch.data.slice(0, -20) } }, COMPLETE),
      "CONNECTION_FAILED",
      "incomplete",
    ],
    [
      "a column has another type",
      answer({ batch: text }, COMPLETE),
      "SPARK_ERROR",
      "as string, not bigint",
    ],
    [
      "the server restarted",
      answer({ batch, serverSession: "second" }, COMPLETE),
      "CONNECTION_FAILED",
      "no longer has this session",
    ],
    [
      "a task fails",
      fail(status.INTERNAL, "Job aborted: disk full", { batch }),
      "SPARK_ERROR",
      "disk full",
    ],
    [
      "Spark divides by zero",
      fail(status.INTERNAL, "[DIVIDE_BY_ZERO] Oops", { batch }),
      "DIVIDE_BY_ZERO",
      "Oops",
    ],
  ])("when %s", async (_what, handler, code, message) => {
    const { handlers, spark } = await mockSession();
    handlers.query = handler;
    await expect(spark.range(3).collect()).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  it("when the server dies in the middle", async () => {
    const { mock, handlers, spark } = await mockSession({ retries: 2 });
    handlers.query = (call) => {
      call.write({ batch });
      call.write({ progress: { stages: [{ tasks: 2, completed: 1 }] } });
    };
    await expect(spark.range(3).collect({ onProgress: mock.stop })).rejects.toMatchObject({
      code: "CONNECTION_FAILED",
    });
  });
});
