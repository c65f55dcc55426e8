/** A mock server, and sessions on it, that are stopped when the test ends. */
import { onTestFinished } from "vitest";
import { connect } from "../../src/spark/index.ts";
import { startMock } from "./mock-server.ts";

export async function mockServer(tls?) {
  const mock = await startMock(tls);
  onTestFinished(mock.stop);
  return mock;
}

export async function sessionAt(address: string, options = {}) {
  const spark = await connect(address, { tables: [], ...options });
  onTestFinished(() => spark.close());
  return spark;
}

export async function mockSession(options = {}) {
  const mock = await mockServer();
  return { mock, handlers: mock.handlers, spark: await sessionAt(mock.address, options) };
}
