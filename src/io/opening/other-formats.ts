/** Files that are recognised and not read. Each is refused by name, with a way to get at its table. */
import { SashframeError } from "../../plan/errors.ts";
import { hasMark } from "../byte-builder.ts";

interface OtherFormat {
  /** A pattern for the file's first bytes, each as one character. */
  readonly start: RegExp;
  readonly name: string;
  readonly wayOut: string;
  /** Needed where the start alone could be that of a text. */
  readonly alsoHas?: (bytes: Uint8Array) => boolean;
}

const CONVERT = "Convert it to Parquet or CSV";
const EXPORT = "Export a table from it as Parquet or CSV";
const UNPACK = "Unpack it first";
const START_BYTES = 300;

/** An ORC file ends with its signature, and then the length of its postscript. */
function endsAsOrc(bytes: Uint8Array): boolean {
  return hasMark(bytes, "ORC", bytes.length - 4) && bytes.subarray(-64).includes(0x03);
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures are binary
const OTHER_FORMATS: readonly OtherFormat[] = [
  { start: /^ORC/, alsoHas: endsAsOrc, name: "an ORC file", wayOut: CONVERT },
  {
    start: /^\xd0\xcf\x11\xe0/,
    name: "an old Excel workbook (.xls) or one with a password",
    wayOut: "Save it as .xlsx or CSV, without a password",
  },
  {
    start: /^PARE[^ -~]/,
    name: "an encrypted Parquet file",
    wayOut: "Write it again without encryption",
  },
  { start: /^FEA1\0/, name: "a Feather file of version 1", wayOut: "Write it again as version 2" },
  { start: /^SQLite format 3\0/, name: "a SQLite database", wayOut: EXPORT },
  { start: /^.{8}DUCK.\0/s, name: "a DuckDB database", wayOut: EXPORT },
  { start: /^\0\x01\0\0Standard (Jet|ACE) DB/, name: "an Access database", wayOut: EXPORT },
  { start: /^\x89HDF\r\n/, name: "an HDF5 file", wayOut: CONVERT },
  { start: /^CDF[\x01\x02\x05]\0/, name: "a NetCDF file", wayOut: CONVERT },
  { start: /^\x93NUMPY/, name: "a NumPy array", wayOut: CONVERT },
  { start: /^\x80[\x04\x05]\x95/, name: "a Python pickle", wayOut: CONVERT },
  { start: /^(RD[XA]\d\n|X\n\0\0\0)/, name: "an R data file", wayOut: CONVERT },
  { start: /^(<stata_dta>|[qrs][\x01\x02]\x01\0)/, name: "a Stata file", wayOut: CONVERT },
  { start: /^\$FL[23]@/, name: "an SPSS file", wayOut: CONVERT },
  { start: /^(\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7})/, name: "a SAS file", wayOut: CONVERT },
  { start: /^MATLAB \d\.\d MAT-file/, name: "a MATLAB file", wayOut: CONVERT },
  { start: /^SEQ\x06/, name: "a Hadoop sequence file", wayOut: CONVERT },
  { start: /^BZh\d1AY/, name: "compressed with bzip2", wayOut: UNPACK },
  { start: /^\xfd7zXZ/, name: "compressed with xz", wayOut: UNPACK },
  { start: /^\xff\x06\0\0sNaPpY/, name: "compressed with framed Snappy", wayOut: UNPACK },
  { start: /^7z\xbc\xaf/, name: "a 7-Zip archive", wayOut: UNPACK },
  { start: /^Rar!\x1a\x07/, name: "a RAR archive", wayOut: UNPACK },
  { start: /^.{256}\0ustar/s, name: "a tar archive", wayOut: UNPACK },
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures are binary

/** A valid file in a format that is not read. */
export function unsupportedFile(name: string, wayOut: string): SashframeError {
  return new SashframeError("UNSUPPORTED", `The file is ${name}, which is unsupported. ${wayOut}.`);
}

export function checkIsNoOtherFormat(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, START_BYTES));
  const other = OTHER_FORMATS.find(
    ({ start, alsoHas }) => start.test(head) && (alsoHas?.(bytes) ?? true),
  );
  if (other) {
    throw unsupportedFile(other.name, other.wayOut);
  }
}
