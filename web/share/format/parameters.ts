/** What an address has after its `#`. A widget reads this without downloading the rest of the format. */
export function parametersOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, ""));
}
