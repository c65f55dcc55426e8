/** Stores and removes tables without touching one that another tab has stored meanwhile. */
import { nameForFile } from "../names.ts";
import { storedNameOf, type TableRecord } from "../records.ts";
import type { Transaction } from "./storage.ts";

export function isSameRevision(left: TableRecord, right: TableRecord | undefined): boolean {
  return right !== undefined && left.name === right.name && left.revision === right.revision;
}

export async function removeTable(transaction: Transaction, record: TableRecord): Promise<void> {
  if (isSameRevision(record, await transaction.get("table", storedNameOf(record)))) {
    transaction.remove(record);
  }
}

/** Gives the name that the table was stored under: another, if its own is taken by then. */
export async function writeTable(
  transaction: Transaction,
  record: TableRecord,
  replaced: TableRecord | undefined,
): Promise<string> {
  if (replaced) {
    await removeTable(transaction, replaced);
  }
  const taken: string[] = [];
  let { name } = record;
  while (await transaction.get("table", storedNameOf({ ...record, name }))) {
    taken.push(name);
    name = nameForFile(record.name, taken);
  }
  transaction.put({ ...record, name });
  return name;
}
