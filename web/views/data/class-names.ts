/** Builds a class attribute. */

/** `base`, and each name in `optional` that is switched on. */
export function classNames(base: string, optional: Record<string, unknown>): string {
  return [base, ...Object.keys(optional).filter((name) => optional[name])].join(" ");
}
