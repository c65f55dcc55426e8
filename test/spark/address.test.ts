import { describe, expect, it } from "vitest";
import { parseAddress } from "../../src/spark/address.ts";

describe("a connection string", () => {
  it.each([
    ["sc://localhost", "localhost:15002", false],
    ["sc://spark.example:443/", "spark.example:443", false],
    ["sc://[::1]:7/;use_ssl=TRUE", "[::1]:7", true],
    ["sc://spark.example/;token=t", "spark.example:15002", true],
    ["sc://127.0.0.1.example/;token=t", "127.0.0.1.example:15002", true],
    ["sc://127.0.0.1:1/;token=t;", "127.0.0.1:1", false],
  ])("%s means %s, with TLS %s", (text, target, useTls) => {
    expect(parseAddress(text)).toMatchObject({ target, useTls });
  });

  it("turns the token and unknown parameters into headers", () => {
    const address = parseAddress("sc://h/;token=a%3Bb==;user_id=ann;X-Cluster-Id=7");
    expect(address.userId).toBe("ann");
    expect(Object.fromEntries(address.headers)).toEqual({
      authorization: "Bearer a;b==",
      "x-cluster-id": "7",
    });
  });

  it("keeps the parameters of keepalive for the channel", () => {
    const address = parseAddress(
      "sc://h/;grpc_keepalive_time_ms=30000;grpc_keepalive_without_calls=false",
    );
    expect(address.headers.size).toBe(0);
    expect(address.keepalive).toEqual({
      "grpc.keepalive_time_ms": 30_000,
      "grpc.keepalive_timeout_ms": 20_000,
      "grpc.keepalive_permit_without_calls": 0,
    });
    expect(parseAddress("sc://h/;grpc_keepalive_enabled=false").keepalive).toEqual({});
  });

  it.each([
    ["sc://localhost", "Bearer around", false],
    ["sc://h", "Bearer around", true],
    ["sc://h/;token=own", "Bearer own", true],
    ["sc://h/;use_ssl=false", undefined, false],
  ])("%s, with a token in the environment, sends %s with TLS %s", (text, header, useTls) => {
    const address = parseAddress(text, {
      environment: { SPARK_CONNECT_AUTHENTICATE_TOKEN: "around" },
    });
    expect([address.headers.get("authorization"), address.useTls]).toEqual([header, useTls]);
  });

  it.each([
    ["sc://host/;grpc_keepalive_time_ms=SECRET", "whole number"],
    ["http://host/;token=SECRET", "no Spark Connect address"],
    ["sc://host/path;token=SECRET", "no Spark Connect address"],
    ["sc://ann:SECRET@host", "no Spark Connect address"],
    ["sc://host:70000/;token=SECRET", "port"],
    ["sc://host/;SECRET", "name=value"],
    ["sc://host/;token=SECRET%", "%25"],
    ["sc://host/;token=SECRET%0A", "ASCII"],
    ["sc://host/;token=SECRET;use_ssl=yes", "true or false"],
    ["sc://host/;token=SECRET;use_ssl=false", "without TLS"],
    ["sc://host/;session_id=SECRET", "session_id"],
    [undefined, "no Spark Connect address"],
  ])("%s is refused without repeating its secret", (text, reason) => {
    expect(() => parseAddress(text)).toThrow(reason);
    expect(() => parseAddress(text)).not.toThrow("SECRET");
  });
});
