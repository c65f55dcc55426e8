import { beforeAll, describe, expect, it } from "vitest";
import { tableNameIn } from "../../../src/api/frame/descriptions.ts";
import { functionDefinitions } from "../../../src/plan/functions/catalogue.ts";
import { planNode, relationOf } from "../../../src/plan/relation.ts";
import { scansOf, tablePaths } from "../../../src/sql/generate/index.ts";
import { newSession } from "../../support/session.ts";
import { PROGRAMS } from "./programs.ts";
import { randomQueries, TABLE_STATEMENTS } from "./random/index.ts";
import { differenceOf, resultOf } from "./results.ts";

const session = await newSession();

beforeAll(async () => {
  session.sql(TABLE_STATEMENTS.join(";"));
  for (const name of ["t", "u"]) {
    session.fromArrow(await session.table(name).toArrow()).createOrReplaceTempView(name);
  }
});

/** Gives each table that the frame reads the name that its SQL calls it by. */
function nameTables({ context, relation }): void {
  const query = context.queryOf(relation);
  const paths = tablePaths(query, { tableName: (table) => tableNameIn(context, table) });
  for (const scan of scansOf(query)) {
    const [name] = paths.get(scan.table.id);
    if (name !== "t" && name !== "u") {
      context.catalog.set(
        name,
        relationOf(
          planNode(scan),
          scan.columns.map(({ column }) => column),
        ),
      );
    }
  }
}

async function expectSameAsItsSql(frame): Promise<void> {
  const sql = frame.toSql();
  nameTables(frame);
  expect(differenceOf(await resultOf(frame), await resultOf(session.sql(sql))), sql).toBeNull();
}

function isRefused(frame): boolean {
  try {
    return !frame.toSql();
  } catch (error) {
    expect(error.message).toMatch(/^Spark SQL cannot express .*(EXCLUDE|DISTINCT)/);
    return true;
  }
}

describe("our own engine gives the same result from toSql's text", () => {
  it.each(Object.keys(PROGRAMS))("for %s", (name) => expectSameAsItsSql(PROGRAMS[name](session)));

  it("for every function's example", async () => {
    const documented = functionDefinitions.filter(({ category }) => category !== "Internal");
    for (const { name, example, spark } of documented) {
      const frame = session.sql(example.sql);
      if (spark?.lacks) {
        expect(() => frame.toSql()).toThrow(`cannot express the function ${name}.`);
      } else {
        await expectSameAsItsSql(frame);
      }
    }
  });

  it.each(["windows", "expressions", "groups", "pipelines"] as const)(
    "for random %s",
    async (kind) => {
      for (const query of randomQueries(kind, 50, 1)) {
        await expectSameAsItsSql(session.sql(query));
      }
    },
  );

  it("for random windows that have to be rewritten", async () => {
    const frames = randomQueries("extendedWindows", 200, 1).map((query) => session.sql(query));
    const written = frames.filter((frame) => !isRefused(frame));
    expect(written.length).toBeGreaterThan(130);
    for (const frame of written) {
      expect(frame.toSql()).not.toMatch(/GROUPS|EXCLUDE|FILTER|DISTINCT/);
      await expectSameAsItsSql(frame);
    }
  });
});
