/** What the client does when the network or the server fails for a while. PySpark's client is the model. */
import { status } from "@grpc/grpc-js";
import { describe, expect, it, onTestFinished } from "vitest";
import { pauseBefore } from "../../src/spark/wire/retries.ts";
import { answer, askForRetry, batchOf, COMPLETE, fail, inTurn, schemaOf } from "./mock-server.ts";
import { mockServer, sessionAt } from "./mock-session.ts";
import { startProxy } from "./proxy.ts";

const ROWS = [{ id: 0 }, { id: 1 }];
const NOT_FOUND = fail(status.INTERNAL, "[INVALID_HANDLE.OPERATION_NOT_FOUND] No such handle");

async function throughProxy(options = {}, parameters = "") {
  const mock = await mockServer();
  const proxy = await startProxy(mock.port);
  onTestFinished(proxy.stop);
  const spark = await sessionAt(`sc://127.0.0.1:${proxy.port}/${parameters}`, options);
  return { mock, handlers: mock.handlers, proxy, spark };
}

/** Sends one row, and a report of progress by which the test knows that it has arrived. */
function firstRow(call) {
  call.write(batchOf([0]));
  call.write({ progress: { stages: [{ tasks: 2, completed: 1 }] } });
}

describe("an outage of a second", () => {
  it("in the middle of a result is outlasted, and no row comes twice", async () => {
    const { mock, handlers, proxy, spark } = await throughProxy();
    handlers.query = firstRow;
    handlers.ReattachExecute = answer(batchOf([1], 1), COMPLETE);
    expect(await spark.range(2).collect({ onProgress: () => proxy.outage(1000) })).toEqual(ROWS);
    expect(mock.callsOf("ReattachExecute")).toMatchObject([{ lastResponseId: "from 0" }]);
  });

  it("before a write arrives has it sent again, and run once", async () => {
    const { mock, handlers, proxy, spark } = await throughProxy();
    handlers.ReattachExecute = NOT_FOUND;
    proxy.outage(1000);
    await spark.range(2).write.parquet("/out");
    expect(mock.callsOf("ExecutePlan")).toHaveLength(1);
  });

  it("after a write arrives does not have it sent again", async () => {
    const { mock, handlers, proxy, spark } = await throughProxy();
    handlers.command = () => proxy.outage(1000);
    handlers.ReattachExecute = answer(COMPLETE);
    await spark.range(2).write.parquet("/out");
    expect(mock.callsOf("ExecutePlan")).toHaveLength(1);
  });

  it("is outlasted by connect and by loadTable", async () => {
    const { handlers, proxy } = await throughProxy();
    handlers.AnalyzePlan = answer(schemaOf({ id: "int" }));
    proxy.outage(1000);
    const spark = await sessionAt(`sc://127.0.0.1:${proxy.port}`);
    proxy.outage(1000);
    expect((await spark.loadTable("orders")).columns).toEqual(["id"]);
  });
});

describe("a lasting outage", () => {
  it("leaves a write's outcome unknown, and says so", async () => {
    const { handlers, proxy, spark } = await throughProxy({ retries: 2 });
    handlers.command = proxy.cut;
    await expect(spark.range(2).write.parquet("/out")).rejects.toMatchObject({
      code: "CONNECTION_FAILED",
      message: expect.stringContaining("unknown"),
      details: { isOutcomeUnknown: true },
    });
  });

  it("does not keep an action from being cancelled", async () => {
    const { proxy, spark } = await throughProxy();
    proxy.cut();
    const signal = AbortSignal.timeout(400);
    await expect(spark.range(2).collect({ signal })).rejects.toMatchObject({ code: "ABORTED" });
  });
});

it("finds by its pings that a connection has died in silence", async () => {
  const pings = ";grpc_keepalive_time_ms=200;grpc_keepalive_timeout_ms=1000";
  const { mock, handlers, proxy, spark } = await throughProxy({}, pings);
  handlers.query = firstRow;
  handlers.ReattachExecute = answer(batchOf([1], 1), COMPLETE);
  expect(await spark.range(2).collect({ onProgress: proxy.silence })).toEqual(ROWS);
  expect(mock.callsOf("Config")[0].headers).not.toHaveProperty("grpc_keepalive_time_ms");
});

it.each([
  [
    "INVALID_CURSOR.DISCONNECTED",
    fail(status.INTERNAL, "[INVALID_CURSOR.DISCONNECTED] Taken over"),
  ],
  ["any error with RetryInfo", askForRetry(1e8)],
])("tries again after %s", async (_what, failure) => {
  const { handlers, spark } = await throughProxy();
  handlers.query = failure;
  handlers.ReattachExecute = inTurn(failure, answer(batchOf([0, 1]), COMPLETE));
  handlers.AnalyzePlan = inTurn(failure, answer(schemaOf({ id: "int" })));
  expect(await spark.range(2).collect()).toEqual(ROWS);
  expect((await spark.loadTable("orders")).columns).toEqual(["id"]);
});

it("does not start again an action that the server forgot after answering", async () => {
  const { mock, handlers, spark } = await throughProxy();
  handlers.query = answer(batchOf([0]));
  handlers.ReattachExecute = NOT_FOUND;
  await expect(spark.range(2).collect()).rejects.toMatchObject({ code: "CONNECTION_FAILED" });
  expect(mock.callsOf("ExecutePlan")).toHaveLength(1);
});

it("pauses as PySpark does: longer each time, for ten minutes in all, and as long as the server asks", () => {
  const pauses = Array.from({ length: 15 }, (_, retry) => pauseBefore(retry));
  expect(pauses.slice(0, 3)).toEqual([50, 200, 800]);
  expect(Math.max(...pauses)).toBeLessThanOrEqual(60_500);
  expect(pauses.reduce((sum, pause) => sum + pause)).toBeGreaterThan(600_000);
  expect(pauseBefore(0, 1500)).toBe(1500);
  expect(pauseBefore(0, 1e9)).toBeLessThanOrEqual(600_500);
});
