/** Functions that join texts, or arrays, end to end. */
import { isValid } from "../../../columns/validity.ts";
import type { StringVector } from "../../../columns/vector.ts";
import { arrayType, STRING } from "../../../plan/types/data-type.ts";
import { array } from "../collections/build.ts";
import { listsOf } from "../collections/lists.ts";
import { flatten } from "../collections/rearrange.ts";
import { apply, type Implementation, type Implementations, type Node, sharing } from "../node.ts";
import { Output } from "../output.ts";
import { isDue, resumable } from "../work.ts";
import { byKernel, kernelRunner } from "./by-kernel.ts";

const concatStrings: Implementation = (args, type) =>
  byKernel(args, type, {
    run: (kernels, { space, count, pointers }) =>
      kernels.concat(count, space.copyIn(Int32Array.from(pointers)), pointers.length),
  });

const concatArrays: Implementation = (args, type) =>
  flatten([apply(array, args, arrayType(type))], type);

/** Skips NULLs, unless a third argument stands in for them. With nothing to join, it gives `forNone`. */
function joining(forNone: "" | null): Implementation {
  return (args, type) => {
    const output = new Output(type);
    const { pool } = output;
    return resumable(function* (chunk) {
      const { starts, ends, elements, others, validity, isLive } = listsOf(args, chunk);
      const [separator, forNull] = others as (StringVector | undefined)[];
      output.begin(chunk.length, validity);
      pool.restart();
      for (let row = 0; row < chunk.length; row++) {
        let joined = 0;
        for (let at = isLive(row) ? starts[row] : ends[row]; at < ends[row]; at++) {
          const isPresent = isValid(elements.validity, at);
          if (isPresent || forNull) {
            if (joined++ > 0) {
              pool.append(separator as StringVector, row);
            }
            pool.append((isPresent ? elements : forNull) as StringVector, isPresent ? at : row);
          }
          if (isDue(1)) {
            yield;
          }
        }
        output.values[row] = pool.close();
        if (joined === 0 && forNone === null) {
          output.set(row, null);
        }
      }
      return output.finish();
    });
  };
}

/** NULLs are skipped, so only the separator makes the result NULL. */
const concatWs: Implementation = ([separator, ...parts], type) =>
  sharing([separator], ([shared]) => {
    const asText = (part: Node): Node =>
      part.type.kind === "array" ? apply(joining(null), [part, shared], STRING) : part;
    const nodes = [shared, ...parts.map(asText)];
    const join = kernelRunner(nodes, type, {
      run: (kernels, { space, count, pointers }) =>
        kernels.concatSeparated(count, space.copyIn(Int32Array.from(pointers)), pointers.length),
    });
    return resumable((chunk) => {
      const vectors = nodes.map((node) => node.run(chunk));
      const { validity } = vectors[0];
      const isLive = (row: number): boolean => isValid(validity, row) && chunk.wanted(row);
      return join({ vectors, length: chunk.length, validity, isLive });
    });
  });

export const concatFunctions: Implementations = {
  concat: (args, type) => (type.kind === "array" ? concatArrays : concatStrings)(args, type),
  concat_ws: concatWs,
  array_join: joining(""),
};
