import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { status } from "@grpc/grpc-js";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import { describe, expect, it } from "vitest";
import { selfSigned } from "./certificate.ts";
import { answer, batchOf, COMPLETE, fail, schemaOf } from "./mock-server.ts";
import { mockServer, sessionAt } from "./mock-session.ts";

function failure(code: string, text: string) {
  return { name: "SashframeError", code, message: expect.stringContaining(text) };
}

describe("connect", () => {
  it("sets UTC and ANSI mode, and releases the session on closing", async () => {
    const mock = await mockServer();
    const spark = await sessionAt(`${mock.address}/;user_id=ann`);
    await spark.close();
    const [config] = mock.callsOf("Config");
    expect(config.user.id).toBe("ann");
    expect(config.operation.set.pairs).toContainEqual({
      key: "spark.sql.session.timeZone",
      value: "UTC",
    });
    expect(config.operation.set.pairs).toContainEqual({
      key: "spark.sql.ansi.enabled",
      value: "true",
    });
    expect(mock.callsOf("ReleaseSession")).toMatchObject([{ sessionId: config.sessionId }]);
    await expect(spark.range(1).count()).rejects.toMatchObject({ code: "SESSION_CLOSED" });
  });

  it("loads the current database's tables, and warns of one that is broken", async () => {
    const mock = await mockServer();
    const list = {
      namespace: ["db", "db"],
      tableName: ["broken", "order"],
      isTemporary: [false, false],
    };
    const batch = { rowCount: 2, data: tableToIPC(tableFromArrays(list)) };
    mock.handlers.query = answer({ batch }, COMPLETE);
    mock.handlers.AnalyzePlan = (call) => {
      const isBroken = call.request.question.plan.root.read.table.text === "broken";
      (isBroken ? fail(status.INTERNAL, "no files") : answer(schemaOf({ id: "int" })))(call);
    };
    const warnings = [];
    const spark = await sessionAt(mock.address, {
      tables: undefined,
      onWarning: (text) => warnings.push(text),
    });
    expect(spark.catalog.listTables()).toEqual(["order"]);
    expect(spark.table("order").dtypes).toEqual([["id", "int"]]);
    expect(warnings).toEqual(["The table `broken` could not be loaded. Spark says: no files"]);
  });

  it("fails, and leaves no session behind, if a table that was asked for is missing", async () => {
    const mock = await mockServer();
    mock.handlers.AnalyzePlan = fail(status.INTERNAL, "[TABLE_OR_VIEW_NOT_FOUND] no `orders`");
    await expect(sessionAt(mock.address, { tables: ["orders"] })).rejects.toMatchObject(
      failure("UNKNOWN_TABLE", "orders"),
    );
    expect(mock.callsOf("ReleaseSession")).toHaveLength(1);
  });

  it("says so when the server is down, without showing the token", async () => {
    const mock = await mockServer();
    mock.stop();
    const error = await sessionAt(`${mock.address}/;token=SECRET`, { timeout: 500 }).catch(
      (thrown) => thrown,
    );
    expect(error).toMatchObject(failure("CONNECTION_FAILED", `127.0.0.1:${mock.port}`));
    expect(error.message).not.toContain("SECRET");
  });

  it("gives up on a server that never answers", async () => {
    const mock = await mockServer();
    mock.handlers.Config = () => {};
    await expect(sessionAt(mock.address, { timeout: 100 })).rejects.toMatchObject(
      failure("CONNECTION_FAILED", "Deadline"),
    );
  });

  it.each([
    [status.UNAUTHENTICATED, "Check the token"],
    [status.UNIMPLEMENTED, "does not speak"],
  ])("explains the status %s", async (code, text) => {
    const mock = await mockServer();
    mock.handlers.Config = fail(code, "no");
    await expect(sessionAt(mock.address)).rejects.toMatchObject(failure("CONNECTION_FAILED", text));
  });
});

describe("TLS", () => {
  const tls = selfSigned();

  it("carries the token on every call", async () => {
    const mock = await mockServer(tls);
    mock.handlers.query = answer(batchOf([0]), COMPLETE);
    const address = `sc://localhost:${mock.port}/;use_ssl=true;token=open;x-cluster=7`;
    const spark = await sessionAt(address, { certificates: tls.certificate });
    expect(await spark.range(1).collect()).toEqual([{ id: 0 }]);
    for (const method of ["Config", "ExecutePlan"]) {
      expect(mock.callsOf(method)[0].headers).toMatchObject({
        authorization: "Bearer open",
        "x-cluster": "7",
      });
    }
  });

  it("is turned on by certificates alone", async () => {
    const [secure, plain] = [await mockServer(tls), await mockServer()];
    const options = { certificates: tls.certificate };
    await sessionAt(`sc://localhost:${secure.port}`, options);
    await expect(sessionAt(`sc://localhost:${plain.port}`, options)).rejects.toMatchObject({
      code: "CONNECTION_FAILED",
    });
    await expect(sessionAt(`${plain.address}/;use_ssl=false`, options)).rejects.toMatchObject(
      failure("INVALID_ARGUMENT", "certificates"),
    );
    expect([secure, plain].map((mock) => mock.callsOf("Config").length)).toEqual([1, 0]);
  });

  it("sends nothing to a server that it does not trust, or that has no TLS", async () => {
    for (const mock of [await mockServer(tls), await mockServer()]) {
      const address = `sc://localhost:${mock.port}/;use_ssl=true;token=open`;
      await expect(sessionAt(address)).rejects.toMatchObject({ code: "CONNECTION_FAILED" });
      expect(mock.callsOf("Config")).toEqual([]);
    }
  });
});

describe("a Node program", () => {
  async function run(body: string): Promise<string> {
    const entry = new URL("../../src/spark/index.ts", import.meta.url);
    const script = `const { connect } = await import("${entry}"); ${body}`;
    const flags = ["--import", "tsx", "--input-type=module", "--eval", script];
    return (await promisify(execFile)(process.execPath, flags, { timeout: 50_000 })).stdout;
  }

  it("exits by itself, even if it never closes its session", async () => {
    const mock = await mockServer();
    mock.handlers.query = answer(batchOf([7]), COMPLETE);
    const printed = await run(`const spark = await connect("${mock.address}", { tables: [] });
      console.log(String(await spark.range(7).count()));`);
    expect(printed).toBe("7\n");
  });

  it("is told what to install if gRPC is missing", async () => {
    const mock = await mockServer();
    const hook = `export const resolve = (name, context, next) => next(name.replace('@grpc', '@absent'), context)`;
    const printed =
      await run(`(await import("node:module")).register("data:text/javascript,${hook}");
      await connect("${mock.address}").catch((error) => console.log(error.code, error.message));`);
    expect(printed).toMatch(/^UNSUPPORTED .*npm install @grpc\/grpc-js/);
  });
});
