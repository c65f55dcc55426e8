/** Variance, standard deviation, skewness, kurtosis, covariance, correlation and regression. */
import { Fold, Statistic, Storage } from "../../../../asm/window/codes.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Request } from "../request.ts";
import { loadWords } from "../words.ts";
import { foldToVector } from "./run.ts";
import type { Run } from "./strategies.ts";

interface Moment {
  readonly fold: Fold;
  readonly statistic: Statistic;
  /** The fewest values for which there is a result. */
  readonly least: number;
}

const MOMENTS: Readonly<Record<string, Moment>> = {
  var_samp: { fold: Fold.Spread, statistic: Statistic.SampleVariance, least: 2 },
  var_pop: { fold: Fold.Spread, statistic: Statistic.PopulationVariance, least: 1 },
  stddev_samp: { fold: Fold.Spread, statistic: Statistic.SampleDeviation, least: 2 },
  stddev_pop: { fold: Fold.Spread, statistic: Statistic.PopulationDeviation, least: 1 },
  skewness: { fold: Fold.Shape, statistic: Statistic.Skewness, least: 1 },
  kurtosis: { fold: Fold.Shape, statistic: Statistic.Kurtosis, least: 1 },
  covar_samp: { fold: Fold.Pairs, statistic: Statistic.SampleCovariance, least: 2 },
  covar_pop: { fold: Fold.Pairs, statistic: Statistic.PopulationCovariance, least: 1 },
  corr: { fold: Fold.Pairs, statistic: Statistic.Correlation, least: 2 },
  regr_slope: { fold: Fold.Pairs, statistic: Statistic.Slope, least: 2 },
  regr_intercept: { fold: Fold.Pairs, statistic: Statistic.Intercept, least: 2 },
  regr_r2: { fold: Fold.Pairs, statistic: Statistic.Determination, least: 2 },
};

export async function moment(request: Request): Promise<Vector> {
  const { call, args, targets, workspace } = request;
  const { kernels } = workspace.scratch;
  const { fold, statistic, least } = MOMENTS[call.name];
  const finish = ({ count, states, sizes, out }: Run): void => {
    if (fold === Fold.Spread) {
      kernels.finishSpreads(statistic, states, count, out);
    } else if (fold === Fold.Shape) {
      kernels.finishShapes(statistic, states, count, sizes, out);
    } else if (call.name.startsWith("regr_")) {
      kernels.finishRegressions(statistic, states, count, sizes, out);
    } else {
      kernels.finishPairs(statistic, states, count, sizes, out);
    }
  };
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  return foldToVector({ fold, values, resultBytes: 8, finish }, request, least);
}
