/**
 * A record as IndexedDB holds it. Safari's private windows refuse to store a Blob, so there a table's
 * content is stored as bytes.
 */
import type { StoredRecord } from "../records.ts";

/** The contents that were refused, and are to be stored as these. */
const bytesOf = new WeakMap<Blob, ArrayBuffer>();

export function toStoredForm(record: StoredRecord): unknown {
  const bytes = record.kind === "table" && bytesOf.get(record.content);
  return bytes ? { ...record, content: bytes } : record;
}

export function fromStoredForm(value: unknown): unknown {
  const content = (value as { content?: unknown } | undefined)?.content;
  return content instanceof ArrayBuffer
    ? { ...(value as object), content: new Blob([content]) }
    : value;
}

/** Has the tables among records that could not be written be stored as bytes. False if that changes nothing. */
export async function fallBackOnBytes(
  records: Iterable<StoredRecord | undefined>,
): Promise<boolean> {
  const contents = [...records].flatMap((record) =>
    record?.kind === "table" && !bytesOf.has(record.content) ? record.content : [],
  );
  for (const content of contents) {
    bytesOf.set(content, await content.arrayBuffer());
  }
  return contents.length > 0;
}
