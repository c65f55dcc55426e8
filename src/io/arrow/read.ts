/** Reads Arrow IPC files and streams, compressed or not. */
import { CompressionType, compressionRegistry, RecordBatchReader } from "apache-arrow";
import { type ArrowTableShape, type ArrowType, TypeId } from "../../columns/arrow/arrow-shapes.ts";
import { columnsOfArrow, fieldsOfArrow, isBinary } from "../../columns/arrow/from-arrow.ts";
import type { Vector } from "../../columns/vector.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import { checkFileSize, type ReadSettings } from "../../protocol/files.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { hasMark } from "../byte-builder.ts";
import { unlz4Page } from "../compression/lz4.ts";
import { unzstdPage } from "../compression/zstd.ts";
import { advance, decoding, type FileContent } from "../file-content.ts";
import { type ForeignKind, foreignNote, mixedIntervalNotes } from "../foreign-notes.ts";
import { asPandasMeantIt } from "../pandas.ts";
import { placeInZone } from "../wall-clocks.ts";

import { checkMetadata, FILE_MARK } from "./check-metadata.ts";

const END_OF_STREAM = "\xff\xff\xff\xff\0\0\0\0";
const NANOSECOND = 3;

function foreignKinds(type: ArrowType): ForeignKind[] {
  switch (type.typeId) {
    case TypeId.dictionary:
      return foreignKinds(type.dictionary);
    case TypeId.time:
      return ["time"];
    case TypeId.decimal:
      return type.precision > 38 ? ["wideDecimal"] : [];
    case TypeId.timestamp:
    case TypeId.duration:
      return type.unit === NANOSECOND ? ["nanoseconds"] : [];
    default:
      return isBinary(type)
        ? ["binary"]
        : (type.children ?? []).flatMap((child) => foreignKinds(child.type));
  }
}

/** The library's codecs are global, so they are set before each batch, to count against this file's limit. */
function codecsWithinLimit(): () => void {
  let size = 0;
  const counting = (expand: (bytes: Uint8Array) => Uint8Array) => ({
    decode(bytes: Uint8Array): Uint8Array {
      const expanded = expand(bytes);
      size += expanded.length;
      checkFileSize(size);
      return expanded;
    },
  });
  return () => {
    compressionRegistry.set(CompressionType.LZ4_FRAME, counting(unlz4Page));
    compressionRegistry.set(CompressionType.ZSTD, counting(unzstdPage));
  };
}

async function readBatches(
  bytes: Uint8Array,
  task: Task,
): Promise<{ table: ArrowTableShape; metadata: Map<string, string> }> {
  checkMetadata(bytes);
  const setCodecs = codecsWithinLimit();
  setCodecs();
  const reader = RecordBatchReader.from(bytes).open();
  const { schema } = reader;
  const batches = [];
  for (const batch of reader) {
    batches.push(batch);
    await advance(task, "Reading batches", 0);
    setCodecs();
  }
  return { table: { schema, batches } as unknown as ArrowTableShape, metadata: schema.metadata };
}

/** Streams from before Arrow 0.15 have no ones before each message, nor before the marker. */
function lacksEndMarker(bytes: Uint8Array): boolean {
  const marker = bytes[0] === 0xff ? END_OF_STREAM : END_OF_STREAM.slice(4);
  return !hasMark(bytes, FILE_MARK) && !hasMark(bytes, marker, bytes.length - marker.length);
}

export function readArrow(
  bytes: Uint8Array,
  { timeZone }: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return decoding("Arrow", async () => {
    const { table, metadata } = await readBatches(bytes, task);
    const notes = table.schema.fields.flatMap(({ name, type }) =>
      [...new Set(foreignKinds(type))].map((kind) => foreignNote(name, kind)),
    );
    if (lacksEndMarker(bytes)) {
      notes.push({
        kind: "mayBeCutShort",
        text: "The stream has no end marker, so it may be cut short.",
      });
    }
    const { rowCount, copy } = columnsOfArrow(table, (times) =>
      placeInZone(times, requireZone(timeZone)),
    );
    const vectors: Vector[] = [];
    for (const index of table.schema.fields.keys()) {
      await advance(task, "Reading columns", index / table.schema.fields.length);
      vectors.push(copy(index));
    }
    const fields = fieldsOfArrow(table, vectors);
    notes.push(...mixedIntervalNotes(fields));
    const content = { table: storedTable({ fields, rowCount, vectors }), notes };
    return asPandasMeantIt(content, metadata.get("pandas"));
  });
}
