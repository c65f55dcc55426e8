/** The associative aggregates: those whose result over two sets of rows follows from each set's own. */
import { Fold } from "../../../../asm/window/codes.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Request } from "../request.ts";
import { extremeByRank, extremeValue, foldIntegers } from "./extremes.ts";
import { moment } from "./moments.ts";
import { average, sum } from "./sums.ts";

export function foldAggregate(request: Request): Promise<Vector> {
  switch (request.call.name) {
    case "sum":
      return sum(request);
    case "avg":
      return average(request);
    case "min":
    case "bool_and":
      return extremeValue("least", request);
    case "max":
    case "bool_or":
      return extremeValue("greatest", request);
    case "min_by":
      return extremeByRank("least", request);
    case "max_by":
      return extremeByRank("greatest", request);
    case "bit_and":
      return foldIntegers(Fold.BitAnd, request);
    case "bit_or":
      return foldIntegers(Fold.BitOr, request);
    case "bit_xor":
      return foldIntegers(Fold.BitXor, request);
    default:
      return moment(request);
  }
}
