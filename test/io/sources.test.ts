import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readTable } from "../../src/io/index.ts";
import { session } from "../support/session.ts";
import { contentOf, failure, file, read, textOf } from "./reading.ts";

const CSV = "id\n1\n";
const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
const server = createServer(({ url }, response) => {
  response.statusCode = url.startsWith("/missing") ? 404 : 200;
  response.end(url === "/login" ? "\n<!DOCTYPE html><html></html>" : CSV);
});
const address = (path) => `http://127.0.0.1:${server.address().port}${path}`;

beforeAll(() => new Promise((resolve) => server.listen(0, "127.0.0.1", resolve)));
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

describe("a source", () => {
  it("may be a URL, a path, a file or bytes, which stay the caller's", async () => {
    const path = join(folder, "my data.csv");
    writeFileSync(path, CSV);
    const bytes = new TextEncoder().encode(`xx${CSV}`).subarray(2);
    const named = [
      address("/my%20data.csv?key=1"),
      path,
      pathToFileURL(path),
      new File([CSV], "my data.csv"),
    ];
    for (const source of [...named, bytes, bytes.slice().buffer, "data:text/csv,id%0A1"]) {
      const frame = await session.read.auto(source);
      expect(await frame.collect()).toEqual([{ id: 1 }]);
      expect(frame.report.name).toBe(named.includes(source) ? "my data.csv" : "");
    }
    expect(textOf(bytes)).toBe(CSV);
  });

  it.each([
    [() => address("/missing?token=secret"), "SOURCE_UNAVAILABLE", /missing answered 404/],
    [() => address("/login"), "INVALID_FILE", /web page/],
    [() => join(folder, "absent.csv"), "SOURCE_UNAVAILABLE", /no such file/],
    [() => mkdtempSync(join(folder, "empty-")), "SOURCE_UNAVAILABLE", /is a folder/],
    [() => "a,b\n1,2", "INVALID_ARGUMENT", /new Blob/],
    [() => [{ id: 1 }], "INVALID_ARGUMENT", /createDataFrame/],
    [() => file('<rows>\n<row a="1"/>\n</rows>'), "INVALID_FILE", /XML/],
    [() => file(""), "INVALID_FILE", /empty/],
    [() => file("\n \n"), "INVALID_FILE", /empty/],
    [() => file("%PDF-1.7"), "INVALID_FILE", /PDF/],
    [() => Buffer.from("d0cf11e0a1b11ae1", "hex"), "UNSUPPORTED", /\.xls/],
    [() => Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "INVALID_FILE", /no format/],
    [() => gzipSync(CSV.repeat(99)).subarray(0, -9), "INVALID_FILE", /gzip file is damaged/],
    [() => gzipSync(CSV, { level: 0 }).with(16, 0), "INVALID_FILE", /checksum/],
    [() => zipSync({ a: Buffer.from(CSV), b: Buffer.from(CSV) }), "INVALID_FILE", /2 files/],
    [() => file('[{"id": 1}]'), "INVALID_FILE", /JSON, not CSV.*read\.json/],
  ])("that cannot be read gets a clear error (%#)", async (source, code, message) => {
    const before = await session.read.csv(file(CSV));
    const error = await failure(session.read.csv(source()));
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
    expect(await before.collect()).toEqual([{ id: 1 }]);
  });

  it("that would unpack past the limit is refused first", async () => {
    const archive = Buffer.from(zipSync({ "a.csv": Buffer.from(CSV) }));
    archive.writeUInt32LE(3e9, archive.indexOf("PK\x01\x02") + 24);
    expect((await failure(read(archive))).code).toBe("LIMIT_EXCEEDED");
  });

  it("of another format than an option is for gets a note", async () => {
    const { report } = await session.read.auto(file('{"a": 1}'), { header: true });
    expect(report.notes).toEqual([expect.stringContaining("`header` does not apply")]);
  });
});

describe("a long read", () => {
  it.each(["csv", "json", "avro"])(
    "of %s reports its progress and stops when told",
    async (format) => {
      const content = await session.range(100_000).write[format]();
      const fractions = [];
      const task = {
        report: ({ fraction }) => fractions.push(fraction),
        checkpoint: async () => expect(fractions.at(-1), "cancelled").toBeLessThan(0.5),
      };
      await expect(readTable({ name: "", content }, { format }, task)).rejects.toThrow("cancelled");
      expect(fractions.length).toBeGreaterThan(2);
      expect(fractions.at(-1)).toBeLessThan(1);
    },
  );

  it("ends with ABORTED", async () => {
    const controller = new AbortController();
    const reading = session.read.csv(address("/a.csv"), { signal: controller.signal });
    controller.abort();
    expect((await failure(reading)).code).toBe("ABORTED");
  });
});

describe("written text", () => {
  const texts = (values) =>
    session.createDataFrame(
      values.map((value, id) => [id, value]),
      "id int, s string",
    );

  it("keeps NULL, the empty string and the word NULL apart", async () => {
    const values = [null, "", "NULL", " a", 'b,"c"\n'];
    const bytes = await texts(values).write.csv();
    expect(textOf(bytes)).toBe('id,s\n0,\n1,""\n2,"NULL"\n3," a"\n4,"b,""c""\n"\n');
    expect((await (await session.read.csv(bytes)).collect()).map(({ s }) => s)).toEqual(values);
  });

  it("cannot run as a formula, while numbers are untouched", async () => {
    const frame = texts(["=1+1", "@A1", " -2+3", "-5", "a;=1"]).selectExpr(
      "s AS `=s`",
      "-id - 1 AS n",
    );
    expect(textOf(await frame.write.csv())).toBe(
      `'=s,n\n'=1+1,-1\n'@A1,-2\n' -2+3,-3\n-5,-4\n"a;=1",-5\n`,
    );
    expect(textOf(await frame.limit(1).write.tsv({ escapeFormulas: false }))).toBe(
      "=s\tn\n=1+1\t-1\n",
    );
  });

  it("follows the options", async () => {
    const frame = session.sql(
      "SELECT DATE'2024-01-31' AS d, CAST(NULL AS INT) AS n, 2D AS x, array(1, 2) AS a",
    );
    const options = {
      sep: ";",
      header: false,
      bom: true,
      lineSep: "\r\n",
      nullValue: "NA",
      dateFormat: "dd.MM.yyyy",
    };
    expect(textOf(await frame.write.csv(options))).toBe('\ufeff31.01.2024;NA;2.0;"[1,2]"\r\n');
    expect(textOf(await frame.write.json({ lines: true }))).toBe(
      '{"d":"2024-01-31","n":null,"x":2.0,"a":[1,2]}\n',
    );
    expect(JSON.parse(textOf(await frame.limit(0).write.json()))).toEqual([]);
    await expect(frame.write.parquet({ compression: "deflate" })).rejects.toThrow(
      /"snappy" or "gzip"/,
    );
  });

  it("is refused as JSON where two columns have one name", async () => {
    expect((await failure(session.sql("SELECT 1 a, 2 a").write.json())).code).toBe(
      "AMBIGUOUS_COLUMN",
    );
  });
});

describe("writing to a path", () => {
  it("keeps a file that is there, unless told to overwrite it", async () => {
    const own = mkdtempSync(join(folder, "out-"));
    const path = join(own, "out.csv");
    await session.range(1).write.csv(path);
    const error = await failure(session.range(2).write.csv({ path }));
    expect([error.code, error.details.option]).toEqual(["FILE_EXISTS", "overwrite"]);
    await failure(
      session.sql("SELECT 1 / (id - id) FROM range(2)").write.csv(path, { overwrite: true }),
    );
    expect(readFileSync(path, "utf8")).toBe("id\n0\n");
    await session.range(2).write.csv(path, { overwrite: true });
    expect(readFileSync(path, "utf8")).toBe("id\n0\n1\n");
    expect(readdirSync(own)).toEqual(["out.csv"]);
  });

  it("leaves nothing behind when it fails", async () => {
    const own = mkdtempSync(join(folder, "out-"));
    const taken = mkdtempSync(join(own, "folder-"));
    expect((await failure(session.range(1).write.csv(taken, { overwrite: true }))).code).toBe(
      "WRITE_FAILED",
    );
    expect(readdirSync(own)).toHaveLength(1);
  });

  it("takes gzip and JSON Lines from the name", async () => {
    const path = join(folder, "out.jsonl.gz");
    await session.range(2).write.json(path);
    expect(String(gunzipSync(readFileSync(path)))).toBe('{"id":0}\n{"id":1}\n');
    expect((await contentOf(await session.read.auto(path))).rows).toEqual([[0], [1]]);
  });
});
