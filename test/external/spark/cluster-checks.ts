/** What a session does on a real cluster besides answering queries. Each check throws if it fails. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { col, sum } from "sashframe";
import { connect } from "sashframe/spark";
import { startProxy } from "../../spark/proxy.ts";
import { awkwardFrame } from "../../sql/generate/programs.ts";
import { differenceOf, resultOf } from "../../sql/generate/results.ts";

async function assertSame(left, right): Promise<void> {
  assert.equal(differenceOf(await resultOf(left), await resultOf(right)), null);
}

const EVERY_TYPE = `SELECT *, 1S AS small, NULL AS nothing, INTERVAL 2 HOURS AS hours, INTERVAL 1 MONTH AS months,
  CAST('-123456789012345678.91' AS DECIMAL(38, 2)) AS wide, array(k, NULL) AS list, map('key', array(x)) AS lookup,
  named_struct('a', s, 'A', array(INTERVAL 1 YEAR)) AS parts FROM t ORDER BY id`;

/** Each is given the two sessions, the server's address, and a directory that both can reach. */
export const CLUSTER_CHECKS: Record<string, (context) => Promise<void>> = {
  async "a local table of every type comes back as it was sent"({ local, spark }) {
    const frame = local.sql(EVERY_TYPE);
    await assertSame(frame, spark.fromArrow(await frame.toArrow()));
    await assertSame(frame.limit(0), spark.fromArrow(await frame.limit(0).toArrow()));
  },

  async "the time zone reaches the cluster, even for actions that run at once"({ address }) {
    const zoned = await connect(address, { timeZone: "Australia/Lord_Howe", tables: [] });
    const text = `SELECT string(timestamp_seconds(id)) AS text, timestamp_seconds(id) = TIMESTAMP '1970-01-01 10:00' AS same FROM range(1)`;
    const first = zoned.sql(text);
    const second = zoned.sql(`SET TIME ZONE 'Asia/Kathmandu'; ${text}`);
    const expected = [
      [{ text: "1970-01-01 10:00:00", same: true }],
      [{ text: "1970-01-01 05:30:00", same: false }],
    ];
    const rows = await Promise.all([first, second, first, second].map((frame) => frame.collect()));
    assert.deepEqual(rows, [...expected, ...expected]);
    const own = await zoned.sparkSql("SELECT current_timezone() AS zone");
    assert.deepEqual(await own.collect(), [{ zone: "Asia/Kathmandu" }]);
    await zoned.close();
  },

  async "a result that takes many streams arrives whole and in order"({ spark }) {
    const ids = (await spark.range(2_000_000).toArrow()).getChild("id").toArray();
    assert.equal(ids.length, 2_000_000);
    assert.ok(ids.every((id, row) => id === BigInt(row)));
  },

  async "count goes past what fits in a tab"({ spark }) {
    assert.equal(await spark.range(0, 6e9, 1000).filter(col("id").geq(5e9)).count(), 1_000_000);
  },

  async "cached rows keep their order, and are freed"({ local, spark }) {
    const sorted = (session) => session.table("t").orderBy(col("id").desc()).select("k", "k", "s");
    const cached = await sorted(spark).cache();
    await assertSame(sorted(local), cached);
    await assertSame(sorted(local).offset(5).limit(3), cached.offset(5).limit(3));
    const numbered = (frame) =>
      frame.selectExpr("s", "row_number() OVER (PARTITION BY s ORDER BY 1) AS n");
    await assertSame(numbered(sorted(local)), numbered(cached));
    await assertSame(sorted(local), cached.unpersist());
  },

  async "Parquet, CSV and JSON written on the cluster are read back"({ local, spark, directory }) {
    const frame = spark.table("t").orderBy("id");
    const schema = frame.dtypes.map((pair) => pair.join(" ")).join(", ");
    const options = {
      parquet: {},
      csv: { schema, trim: false, nullValue: "NA" },
      json: { schema },
    };
    for (const format of ["parquet", "csv", "json"]) {
      const path = join(directory, `rows.${format}`);
      const settings = format === "csv" ? { nullValue: "NA" } : {};
      await frame.write[format](path, settings);
      await assert.rejects(frame.write[format](path), { code: "FILE_EXISTS" });
      await frame.write[format](path, { ...settings, overwrite: true });
      const read = await spark.read[format](path, options[format]);
      assert.equal(read.report.rowCount, 40);
      await assertSame(local.table("t").orderBy("id"), read.select(frame.columns).orderBy("id"));
    }
  },

  async "a CSV file reads as it does locally"({ local, spark, directory }) {
    const path = join(directory, "notes.csv");
    writeFileSync(
      path,
      'zip,day,note\n00501,2024-01-31,"two\nlines, ""quoted"""\n10001,2024-02-29,\n',
    );
    const options = { schema: { zip: "string" } };
    await assertSame(await local.read.csv(path, options), await spark.read.csv(path, options));
    const dirty = await spark.read.csv(path, { schema: { note: "int" } });
    await assert.rejects(dirty.collect(), { name: "SashframeError" });
    await assert.rejects(spark.read.csv(join(directory, "absent.csv")), {
      code: "SOURCE_UNAVAILABLE",
    });
  },

  async "CSV written on the cluster holds no formula"({ spark, directory }) {
    const path = join(directory, "formulas");
    await spark
      .createDataFrame(
        [
          ["=1+1", -1],
          ["-2.5", -2],
          [" @x", 3],
        ],
        ["+text", "n"],
      )
      .write.csv(path);
    const [part] = readdirSync(path).filter((name) => name.endsWith(".csv"));
    assert.equal(readFileSync(join(path, part), "utf8"), "'+text,n\n'=1+1,-1\n-2.5,-2\n' @x,3\n");
  },

  async "a saved table is known to the next session"({ local, spark, address }) {
    await spark.saveAsTable(awkwardFrame(spark), "awkward");
    await assert.rejects(spark.saveAsTable(spark.range(1), "awkward"), { code: "TABLE_EXISTS" });
    const next = await connect(address);
    try {
      await assertSame(awkwardFrame(local), next.table("awkward").orderBy("`select`"));
      await next.loadTable("default.awkward");
      assert.equal(await next.sql("SELECT awkward.`a.b` FROM default.awkward").count(), 2);
      await assert.rejects(next.loadTable("absent"), { code: "UNKNOWN_TABLE" });
    } finally {
      await next.close();
    }
  },

  async "cancelling stops the work, so that the next query runs"({ spark }) {
    const controller = new AbortController();
    const endless = spark.range(1e15).select(sum(col("id").mod(2)));
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await assert.rejects(endless.collect(options), { code: "ABORTED" });
    // The server has a single core.
    assert.equal(await spark.range(3).count({ signal: AbortSignal.timeout(60_000) }), 3);
  },

  async "a folder is not overwritten by a query that reads it"({ spark, directory }) {
    const path = join(directory, "own input");
    await spark.range(5).write.parquet(path);
    const byPath = await spark.read.parquet(path);
    const bySql = await spark.sparkSql(`SELECT * FROM parquet.\`${path}\``);
    for (const frame of [byPath, await bySql.filter("id > 0").cache()]) {
      // The server's working directory is `directory`.
      for (const target of [path, "own input"]) {
        await assert.rejects(frame.write.parquet(target, { overwrite: true }), /would delete/);
      }
    }
    await byPath.write.parquet(join(directory, "other"), { overwrite: true });
    await byPath.write.parquet(join(directory, "other"), { overwrite: true });
    assert.equal(await byPath.count(), 5);
  },

  async "TIMESTAMP_NTZ in a file or a table acts as a timestamp"({ spark, directory }) {
    const path = join(directory, "wall-clocks");
    const rows =
      "SELECT TIMESTAMP_NTZ '1970-01-02 00:00:00' AS at, array(TIMESTAMP_NTZ '1970-01-01 00:01:00') AS ats";
    await spark.sparkSql(`INSERT OVERWRITE DIRECTORY '${path}' USING parquet ${rows}`);
    await spark.sparkSql(`CREATE TABLE clocks USING parquet AS ${rows}`);
    const table = await spark.loadTable("clocks");
    for (const frame of [await spark.read.parquet(path), table]) {
      const seconds = frame.selectExpr("CAST(at AS long) AS a", "CAST(ats[0] AS long) AS b");
      assert.deepEqual(await seconds.collect(), [{ a: 86_400, b: 60 }]);
    }
    await spark.sparkSql(`INSERT INTO clocks ${rows}`);
    assert.equal(await table.count(), 2);
  },

  async "a setting made through sparkSql changes no answer"({ local, address }) {
    const spark = await connect(address, { tables: [], onWarning: () => {} });
    await spark.sparkSql("SET TIME ZONE 'Asia/Tokyo'");
    await spark.sparkSql("SET spark.sql.legacy.statisticalAggregate = true");
    const sql = "SELECT hour(timestamp_seconds(max(id))) AS h, stddev(id) AS s FROM range(1)";
    await assertSame(local.sql(sql), spark.sql(sql));
    await spark.close();
  },

  async "a query and a write outlast outages"({ address, directory }) {
    const proxy = await startProxy(Number(address.match(/:(\d+)/)[1]));
    const spark = await connect(address.replace(/:\d+/, `:${proxy.port}`), { tables: [] });
    const path = join(directory, "through an outage");
    proxy.outage(1000);
    await spark.range(1000).write.parquet(path);
    setTimeout(() => proxy.outage(1000), 300);
    assert.equal((await spark.range(3_000_000).toArrow()).numRows, 3_000_000);
    assert.equal(await (await spark.read.parquet(path)).count(), 1000);
    await spark.close();
    proxy.stop();
  },

  async "hints and partitionBy shape the files and the plan"({ local, spark, directory }) {
    const rows = spark.range(60).selectExpr("id", "id % 2 AS odd");
    const partsIn = (...path) =>
      readdirSync(join(directory, ...path)).filter((name) => name.startsWith("part"));
    await rows.repartition(5).sortWithinPartitions("id").write.csv(join(directory, "five"));
    await rows.orderBy("id").coalesce(1).write.partitionBy("odd").csv(join(directory, "by odd"));
    assert.deepEqual([partsIn("five").length, partsIn("by odd", "odd=1").length], [5, 1]);
    const joined = (session) =>
      session
        .range(9)
        .join(session.range(3).hint("shuffle_hash").filter("id > 0"), "id")
        .orderBy("id");
    await assertSame(joined(local), joined(spark));
    const [{ plan }] = await (await spark.sparkSql(`EXPLAIN ${joined(spark).toSql()}`)).collect();
    assert.match(plan, /ShuffledHashJoin/);
    const parts = rows.randomSplit([1, 1], 7);
    assert.equal(await parts[0].union(parts[1]).distinct().count(), 60);
    assert.equal((await (await rows.localCheckpoint()).tail(2)).length, 2);
  },

  async "a wrong token is refused"({ address }) {
    await assert.rejects(connect(`${address}wrong`), {
      code: "CONNECTION_FAILED",
      message: /token/,
    });
  },
};
