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

  it.each([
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
