/** The mark: a window whose lit sash has been slid part of the way up. */
import type { JSX } from "preact";

export function Logo({ size = 26 }: { readonly size?: number }): JSX.Element {
  return (
    <svg
      class="logo"
      width={size}
      height={size}
      viewBox="0 0 32 32"
      stroke="#0f7563"
      stroke-width="2.6"
      aria-hidden="true"
    >
      <rect x="5" y="2.5" width="22" height="27" rx="3" fill="#e2f2ed" />
      <path d="M16 3v9" stroke-width="2" />
      <g class="logo-sash">
        <path d="M5 12h22v11H5Z" fill="#f7bd62" />
        <path d="M16 12v11" stroke-width="2" />
      </g>
    </svg>
  );
}
