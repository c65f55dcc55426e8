/** Joins strings as bytes, so that no row is decoded. */
import { isValid } from "../../../columns/validity.ts";
import type { StringVector } from "../../../columns/vector.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { apply, type Implementation, type Implementations, type Node, sharing } from "../node.ts";
import { Output } from "../output.ts";
import { type Bulk, byRow, byValue, readerOf } from "../strict.ts";

const concatBytes: Bulk = (vectors, { pool, values }, misses) => {
  for (let row = 0; row < misses.length; row++) {
    for (const vector of vectors) {
      pool.append(vector as StringVector, row);
    }
    values[row] = pool.close();
  }
  return 0;
};

/** With only one column among its arguments, it goes by dictionary entry instead. */
const concatStrings: Implementation = (args, type) =>
  byRow(
    args,
    type,
    (vectors) => {
      const readers = args.map((arg, index) => readerOf(arg, vectors[index]));
      return (row) => readers.map((read) => read(row)).join("");
    },
    concatBytes,
  );

const concatArrays = byValue((...arrays: Value[][]) => arrays.flat());

/** An array with nothing to join is NULL, and so is skipped in its turn. */
const joinArray = byValue((texts: (string | null)[], separator: string) => {
  const present = texts.filter((text) => text !== null);
  return present.length > 0 ? present.join(separator) : null;
});

/** NULLs are skipped, so only the separator makes the result NULL. */
const concatWs: Implementation = ([separator, ...parts], type) =>
  sharing([separator], ([shared]) => {
    const asText = (part: Node): Node =>
      part.type.kind === "array" ? apply(joinArray, [part, shared], STRING) : part;
    const nodes = [shared, ...parts.map(asText)];
    const output = new Output(type);
    const { pool } = output;
    return (chunk) => {
      const [between, ...texts] = nodes.map((node) => node.run(chunk) as StringVector);
      output.begin(chunk.length, between.validity);
      for (let row = 0; row < chunk.length; row++) {
        let joined = 0;
        for (const text of texts) {
          if (isValid(text.validity, row)) {
            if (joined++ > 0) {
              pool.append(between, row);
            }
            pool.append(text, row);
          }
        }
        output.values[row] = pool.close();
      }
      return output.finish();
    };
  });

export const concatFunctions: Implementations = {
  concat: (args, type) => (type.kind === "array" ? concatArrays : concatStrings)(args, type),
  concat_ws: concatWs,
};
