/** Makes a looping GIF of screenshots. Each frame holds only the pixels that changed. */
import { createRequire } from "node:module";

type Palette = number[][];

/** Neither library comes with types. */
interface GifLibrary {
  nearestColorIndex(palette: Palette, colour: number[]): number;
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array;
  };
}

interface PngLibrary {
  PNG: { sync: { read(png: Buffer): { width: number; height: number; data: Buffer } } };
}

const require = createRequire(import.meta.url);
const { GIFEncoder, nearestColorIndex }: GifLibrary = require("gifenc");
const { PNG }: PngLibrary = require("pngjs");

/** The palette's last entry, which lets the frame before show through. */
const UNCHANGED = 255;
const KEEP_PREVIOUS_FRAME = 1;

export interface Still {
  readonly png: Buffer;
  readonly milliseconds: number;
}

function channels(colour: number): number[] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** A page is mostly flat colours, which must come out exactly. The edges of letters take the nearest. */
function commonestColours(frames: readonly Int32Array[]): Palette {
  const counts = new Map<number, number>();
  for (const frame of frames) {
    for (const colour of frame) {
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
  }
  const palette: Palette = [];
  const isNew = (colour: number[], within: number) =>
    palette.every((known) => known.some((channel, at) => Math.abs(channel - colour[at]) > within));
  for (const [colour] of [...counts].sort((a, b) => b[1] - a[1])) {
    if (palette.length < UNCHANGED && isNew(channels(colour), palette.length < 24 ? 0 : 10)) {
      palette.push(channels(colour));
    }
  }
  return palette;
}

export function encodeGif(stills: readonly Still[]): Uint8Array {
  const images = stills.map(({ png }) => PNG.sync.read(png));
  const { width, height } = images[0];
  const frames = images.map(({ data }) =>
    Int32Array.from({ length: width * height }, (_, at) => data.readUIntBE(4 * at, 3)),
  );
  const colours = commonestColours(frames.filter((_, at) => stills[at].milliseconds > 500));
  const palette = [...colours, ...Array(256 - colours.length).fill([0, 0, 0])];
  const nearest = new Map<number, number>();

  function indexOf(colour: number): number {
    const index = nearest.get(colour) ?? nearestColorIndex(colours, channels(colour));
    nearest.set(colour, index);
    return index;
  }

  const gif = GIFEncoder();
  for (const [at, frame] of frames.entries()) {
    const before = frames[at - 1];
    const indices = Uint8Array.from(frame, (colour, pixel) =>
      colour === before?.[pixel] ? UNCHANGED : indexOf(colour),
    );
    gif.writeFrame(indices, width, height, {
      palette: before ? undefined : palette,
      delay: stills[at].milliseconds,
      transparent: true,
      transparentIndex: UNCHANGED,
      dispose: KEEP_PREVIOUS_FRAME,
    });
  }
  gif.finish();
  return gif.bytes();
}
