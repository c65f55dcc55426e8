/** Finds what the arms of an OR have in common, so that a join can hash on it or test it early. */
import { type Bound, type ColumnId, fingerprint } from "./bound.ts";
import {
  allOf,
  anyOf,
  cannotFail,
  conjunctsOf,
  disjunctsOf,
  isEquality,
  readsOnly,
} from "./conditions.ts";

/** `a = b` and `b = a` have the same. */
function signatureOf(test: Bound): string {
  const commutes = test.kind === "call" && (test.name === "=" || test.name === "<=>");
  return commutes ? [test.name, ...test.args.map(fingerprint).sort()].join() : fingerprint(test);
}

/** One condition that holds where any arm's tests all do. Null if an arm has no test. */
function eitherArm(arms: readonly (readonly Bound[])[]): Bound | null {
  const conditions = arms.flatMap((tests) => allOf(tests) ?? []);
  return conditions.length === arms.length ? anyOf(conditions) : null;
}

/** `(k AND a) OR (k AND b)` as `k` and `a OR b`, for each equality `k`. */
export function withEqualitiesOut(condition: Bound): Bound[] {
  const arms = disjunctsOf(condition).map(conjunctsOf);
  if (arms.length === 1) {
    return [condition];
  }
  const signatures = arms.map((tests) => new Set(tests.map(signatureOf)));
  const common = arms[0].filter(
    (test) => isEquality(test) && signatures.every((ofArm) => ofArm.has(signatureOf(test))),
  );
  if (common.length === 0) {
    return [condition];
  }
  const taken = new Set(common.map(signatureOf));
  const rest = arms.map((tests) => tests.filter((test) => !taken.has(signatureOf(test))));
  return [...common, ...conjunctsOf(eitherArm(rest))];
}

/** What an OR over both sides of a join implies of one side alone, if anything. */
export function impliedOf(side: ReadonlySet<ColumnId>, condition: Bound): Bound[] {
  const arms = disjunctsOf(condition).map(conjunctsOf);
  if (arms.length === 1 || readsOnly(condition, side)) {
    return [];
  }
  const ofSide = arms.map((tests) =>
    tests.filter((test) => readsOnly(test, side) && cannotFail(test)),
  );
  return conjunctsOf(eitherArm(ofSide));
}
