/** Gives each sample table as CSV text. The real ones come from the vega-datasets package. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { SampleName } from "../../web/samples/index.ts";
import { type Cells, clickRows, salesRows } from "./synthetic-samples.ts";

function readDataset(file: string): string {
  const entry = createRequire(import.meta.url).resolve("vega-datasets");
  return readFileSync(join(entry, "../../data", file), "utf8");
}

/** The CSV files in use have no quoted cells. */
function readCells(file: string): string[][] {
  const lines = readDataset(file).trim().split(/\r?\n/);
  return lines.map((line) => line.split(","));
}

function employmentRows(): Cells[] {
  const [header, ...months] = readCells("us-employment.csv");
  const sectors = ["construction", "manufacturing", "financial_activities", "information"];
  const rows = sectors.flatMap((sector) =>
    months.map((cells) => [sector.replace("_", " "), cells[0], cells[header.indexOf(sector)]]),
  );
  return [["sector", "month", "jobs"], ...rows];
}

function countryRows(): Cells[] {
  const records: Record<string, string | number>[] = JSON.parse(readDataset("gapminder.json"));
  const rows = records.map((row) => [
    row.country,
    row.year,
    row.pop,
    row.life_expect,
    row.fertility,
  ]);
  return [["country", "year", "population", "life_expectancy", "fertility"], ...rows];
}

/** The source leaves out the months without a reading; here they are rows with an empty cell. */
function co2Rows(): Cells[] {
  const [, ...readings] = readCells("co2-concentration.csv");
  const rows: Cells[] = [["month", "ppm"]];
  const month = new Date(readings[0][0]);
  for (const [date, ppm] of readings) {
    while (month <= new Date(date)) {
      const current = month.toISOString().slice(0, 10);
      rows.push([current, current === date ? ppm : ""]);
      month.setUTCMonth(month.getUTCMonth() + 1);
    }
  }
  return rows;
}

const ROWS: Record<SampleName, () => Cells[]> = {
  weather: () => readCells("seattle-weather.csv"),
  employment: employmentRows,
  countries: countryRows,
  co2: co2Rows,
  store_sales: salesRows,
  clicks: clickRows,
};

export function sampleCsv(name: SampleName): string {
  const quoted = (cell: string | number) => (String(cell).includes(",") ? `"${cell}"` : cell);
  const lines = ROWS[name]().map((cells) => `${cells.map(quoted).join(",")}\n`);
  return lines.join("");
}
