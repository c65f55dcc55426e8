import { expect, test } from "vitest";
import { nameForFile, nameProblem } from "../../web/store/names.ts";

test.each([
  ["sales.csv", "sales"],
  ["Q1 Sales (final).csv.gz", "q1_sales_final"],
  ["Größe über Zeit.xlsx", "grosse_uber_zeit"],
  ["2024.parquet", "data_2024"],
  ["order.json", "data_order"],
  ["売上.csv", "data"],
  ["<img src=x>.csv", "img_src_x"],
  ["Weather.csv", "weather_3"],
])("the file %s becomes the table %s", (file, name) => {
  expect(nameForFile(file, ["weather", "WEATHER_2"])).toBe(name);
});

test("a typed name must be plain and free", () => {
  expect(nameProblem("my_table2", ["weather"])).toBeUndefined();
  expect(nameProblem("my table", [])).toMatch(/letters, digits and underscores/);
  expect(nameProblem("Weather", ["weather"])).toMatch(/already a table/);
});
