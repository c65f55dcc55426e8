/** Gzip through the browser's own streams. Its checksum is what reveals a damaged link. */

/** A browser inflates each piece whole, and a piece can grow a thousandfold. */
const PIECE_BYTES = 8192;

export function deflate(content: Blob): Promise<Blob> {
  return new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

function inPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) {
        controller.close();
      } else {
        controller.enqueue(bytes.subarray(start, start + PIECE_BYTES));
        start += PIECE_BYTES;
      }
    },
  });
}

/** Gives up once it has more than `limit` bytes, and returns those. Rejects if `packed` is damaged. */
export async function inflate(packed: Uint8Array<ArrayBuffer>, limit: number): Promise<Blob> {
  const reader = inPieces(packed).pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > limit) {
      // What is wrong with the unread rest no longer matters.
      reader.cancel().catch(() => {});
      break;
    }
  }
  return new Blob(parts);
}
