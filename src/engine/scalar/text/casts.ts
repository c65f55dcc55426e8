/** Casts between text and numbers. The kernels take what is plainly written, and the rule the rest. */
import { arrayFor } from "../../../columns/vector.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import { bitsOf, scaleOf } from "../../../plan/types/decimal.ts";
import { castRule } from "../cast.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byKernel } from "./by-kernel.ts";

function widthOf(type: DataType): number {
  return arrayFor(type, 1).byteLength;
}

function parsing(lenient: boolean): Implementation {
  return (args, type) => {
    const width = widthOf(type);
    const limit = type.kind === "decimal" ? 10 ** type.precision : 2 ** (bitsOf(type) - 1);
    return byKernel(args, type, {
      run: (kernels, { count, pointers: [texts] }) =>
        type.kind === "double"
          ? kernels.parseDouble(count, texts)
          : kernels.parseExact(count, texts, width, scaleOf(type), limit),
      rule: castRule(args[0], type, lenient),
    });
  };
}

const formatting: Implementation = (args, type) => {
  const from = args[0].type;
  const width = widthOf(from);
  return byKernel(args, type, {
    run: (kernels, { count, pointers: [numbers] }) =>
      from.kind === "double"
        ? kernels.formatDouble(count, numbers)
        : kernels.formatExact(count, numbers, width, scaleOf(from)),
    rule: castRule(args[0], type, false),
  });
};

/** Under the names that cast-calls.ts gives them. */
export const textCastFunctions: Implementations = {
  "text as number": parsing(false),
  "text as number or NULL": parsing(true),
  "number as text": formatting,
};
