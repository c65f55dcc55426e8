/** The tables of the whole queries. Every engine reads the same CSV file, with these types. */

export const SCHEMAS = {
  orders:
    "id int, reference string, customer string, store int, placed timestamp, amount decimal(12,2), rating double, status string, url string",
  stores: "store int, name string, region string",
  campaigns: "campaign int, starts timestamp, ends timestamp",
  prices: "store int, changed timestamp, price double",
  flights: "id int, departed timestamp, delay int, distance int, origin string, destination string",
  airports:
    "iata string, name string, city string, state string, country string, latitude double, longitude double",
} as const;

export type TableName = keyof typeof SCHEMAS;

export function tablesIn(sql: string): TableName[] {
  const names = Object.keys(SCHEMAS) as TableName[];
  return names.filter((name) => new RegExp(`\\b(FROM|JOIN) ${name}\\b`).test(sql));
}

/** Where a table's file lies, under build/bench. */
export function fileOf(name: TableName, rows: number): string {
  return `tables/${name}-${rows}.csv`;
}
