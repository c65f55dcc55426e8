import { col, udf } from "sashframe";
import { exportFrame, importFrame, joinSession, openPort } from "sashframe/tooling";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.ts";
import { newSession, session } from "../support/session.ts";

describe("a session", () => {
  it("keeps its tables whole when their columns are results", async () => {
    const frame = await session.range(100_000).cache();
    await frame.toArrow();
    expect((await frame.toArrow()).getChild("id").get(99_999)).toBe(99_999n);
  });

  it("refuses an action whose signal has fired, and ends one whose signal fires", async () => {
    expect(await failureOf(() => session.range(1).count({ signal: AbortSignal.abort() }))).toMatch(
      /^ABORTED/,
    );
    const controller = new AbortController();
    let calls = 0;
    const stop = udf(() => {
      controller.abort();
      return ++calls;
    }, "int");
    const frame = session.range(1_000_000).select(stop("id"));
    expect(await failureOf(() => frame.collect({ signal: controller.signal }))).toMatch(/^ABORTED/);
    expect(await session.range(2).count()).toBe(2);
    expect(calls).toBeLessThan(1_000_000);
  });

  it("fails what is pending, and what comes later, once it is closed", async () => {
    const closing = await newSession();
    const pending = failureOf(() => closing.range(5_000_000).orderBy(col("id").desc()).collect());
    await closing.close();
    expect(await pending).toMatch(/^SESSION_CLOSED/);
    expect(await failureOf(() => closing.range(1).count())).toMatch(/^SESSION_CLOSED/);
  });
});

describe("a port", () => {
  it("carries frames both ways, UDFs included, and shares no views", async () => {
    const { port, close } = openPort(session);
    const guest = await joinSession(port);
    const table = session.createDataFrame([{ x: 20 }]);
    table.createOrReplaceTempView("hosts_own");
    const doubled = importFrame(guest, structuredClone(exportFrame(table))).select(
      udf((x) => 2 * x, "int")("x").as("x"),
    );
    expect(await importFrame(session, structuredClone(exportFrame(doubled))).collect()).toEqual([
      { x: 40 },
    ]);
    expect(guest.catalog.listTables()).toEqual([]);
    close();
    session.catalog.dropTempView("hosts_own");
  });

  it("cannot free the host's tables, and loses its own when it is closed", async () => {
    const { port, close } = openPort(session);
    const guest = await joinSession(port);
    const hosts = session.createDataFrame([{ x: 1 }]);
    importFrame(guest, exportFrame(hosts)).release();
    const guests = guest.createDataFrame([{ y: 2 }]);
    expect([await guests.count(), await hosts.count()]).toEqual([1, 1]);
    close();
    expect(await failureOf(() => importFrame(session, exportFrame(guests)).count())).toMatch(
      /^UNKNOWN_TABLE/,
    );
    expect(await failureOf(() => guests.count())).toMatch(/^SESSION_CLOSED/);
  });

  it("answers calls of the engine's methods, and no other message", async () => {
    const { port, close } = openPort(session);
    const answered = [];
    const last = new Promise((resolve) => {
      port.onmessage = ({ data }) => (data.id === "start" ? resolve() : answered.push(data.id));
    });
    port.postMessage({ id: "get", type: "GET", path: ["start", "name"] });
    port.postMessage({ id: "set", type: "SET", path: ["start"], value: { type: "RAW", value: 1 } });
    port.postMessage({ id: "inherited", type: "APPLY", path: ["toString"], argumentList: [] });
    port.postMessage({
      id: "start",
      type: "APPLY",
      path: ["start"],
      argumentList: [{ type: "RAW", value: "thread" }],
    });
    await last;
    expect(answered).toEqual([]);
    close();
    port.close();
  });
});
