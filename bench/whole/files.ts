/** Writes the tables' files under build/bench, where they stay for later runs. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { inProcessSession } from "../../scripts/in-process-session.ts";
import { fromRoot } from "../paths.ts";
import { fileOf, type TableName } from "./schemas.ts";
import { campaignsCsv, ordersCsv, pricesCsv, storesCsv } from "./shop.ts";

function vegaFile(name: string): Uint8Array {
  return new Uint8Array(readFileSync(fromRoot(`node_modules/vega-datasets/data/${name}`)));
}

/** The first of 3,000,000 flights of 2001, from the US Bureau of Transportation Statistics. */
async function flightsCsv(rows: number): Promise<Uint8Array> {
  const session = await inProcessSession();
  const flights = await session.read.parquet(vegaFile("flights-3m.parquet"));
  const columns = [
    "row_number() OVER (ORDER BY date) AS id",
    "date_format(date, 'yyyy-MM-dd HH:mm:ss') AS departed",
    ...["delay", "distance", "origin", "destination"],
  ];
  const bytes = await flights.limit(rows).selectExpr(columns).write.csv();
  await session.close();
  return bytes;
}

type Content = string | Uint8Array;

const CONTENTS: Record<TableName, (rows: number) => Content | Promise<Content>> = {
  orders: ordersCsv,
  stores: storesCsv,
  campaigns: campaignsCsv,
  prices: pricesCsv,
  flights: flightsCsv,
  airports: () => vegaFile("airports.csv"),
};

/** The path of a table's file, which is written if it is not there. */
export async function tableFile(name: TableName, rows: number): Promise<string> {
  const path = fromRoot(`build/bench/${fileOf(name, rows)}`);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, await CONTENTS[name](rows));
    renameSync(`${path}.part`, path);
  }
  return path;
}
