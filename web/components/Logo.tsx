/** The mark: a brass sash that slides over the rows of a table. */
import type { JSX } from "preact";

export function Logo({ size = 24 }: { readonly size?: number }): JSX.Element {
  return (
    <svg class="logo" width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
      <rect x="4" y="1" width="24" height="30" rx="4.5" fill="#0f7a68" />
      <path
        d="M11 7h10M11 13.3h10M11 19.5h10"
        stroke="#d5f2e9"
        stroke-width="2"
        stroke-linecap="round"
      />
      <rect
        class="logo-sash"
        x="2.5"
        y="13.5"
        width="27"
        height="12"
        rx="3"
        fill="#ffffff2e"
        stroke="#f2ac47"
        stroke-width="3"
      />
    </svg>
  );
}
