/** The icons: strokes on a 16 by 16 grid, in the colour of the text around them. */
import type { JSX } from "preact";

const PATHS = {
  alert: "M8 2.2 14.3 13.3H1.7ZM8 6.5v3M8 11.4v.01",
  arrowDown: "M8 3v10M4 9l4 4 4-4",
  arrowUp: "M8 13V3M4 7l4-4 4 4",
  book: "M8 4.2C6.5 3 4.5 2.8 2 3v9.5c2.5-.2 4.5 0 6 1.2 1.5-1.2 3.5-1.4 6-1.2V3c-2.5-.2-4.5 0-6 1.2v9.5",
  chart: "M2 2.5v11h12M4.5 10l3-4 2.5 2.5L13.5 4",
  check: "m3 8.5 3.2 3.2L13 4.5",
  chevronDown: "m4 6 4 4 4-4",
  chevronLeft: "M10 4 6 8l4 4",
  chevronRight: "m6 4 4 4-4 4",
  chevronUp: "m4 10 4-4 4 4",
  clock: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 4.8v3.4l2.2 1.4",
  close: "m4 4 8 8M12 4l-8 8",
  code: "M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5",
  copy: "M5.5 5.5h8v8h-8ZM10.5 5.5v-3h-8v8h3",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11",
  external: "M7 3.5H3v9.5h9.5V9M9.5 2.5h4v4M13.5 2.5 7.5 8.5",
  file: "M3.5 2h5.5l3.5 3.5V14h-9ZM9 2v3.5h3.5",
  filter: "M2 3.5h12L9.5 8.7V13l-3-1.3v-3Z",
  format: "M2.5 3h11M6 6.3h7.5M6 9.7h5M2.5 13h8",
  frame: "M3.5 2h9v12h-9ZM2 6h12v4H2Z",
  history: "M2.3 3.5v3h3M2.6 6.5A5.7 5.7 0 1 1 2.8 10.3M8 5v3.2l2 1.3",
  image: "M2 3h12v10H2ZM2 11l3.5-3.5 3 3 2-2L14 12M10.8 5.8v.01",
  info: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 7.5V11M8 5.2v.01",
  link: "M6.5 9.5l3-3M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  minus: "M3 8h10",
  moon: "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7Z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  plan: "M2.5 2.5h6v4h-6ZM7.5 9.5h6v4h-6ZM4.5 6.5v5h3",
  play: "M4.5 3v10l8.5-5Z",
  plus: "M8 3v10M3 8h10",
  reset: "M2.5 3v3.5H6M2.8 6.5A5.4 5.4 0 1 1 3 10",
  sidebar: "M2 3h12v10H2ZM6 3v10",
  sliders: "M2 5h6M11 5h3M2 11h3M8 11h6M8 3.2h3v3.6H8ZM5 9.2h3v3.6H5Z",
  spark: "M9 1.8 3.5 9H8l-1 5.2L12.5 7H8Z",
  stop: "M4 4h8v8H4Z",
  sun: "M8 5.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4ZM8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7",
  table: "M2 3h12v10H2ZM2 6.5h12M6.5 6.5V13",
  target: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3ZM8 7.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4Z",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  upDown: "m4.5 5.5 3.5-3.5 3.5 3.5M4.5 10.5 8 14l3.5-3.5",
  upload: "M8 10.5v-8M4.5 6 8 2.5 11.5 6M2.5 13.5h11",
} as const;

export type IconName = keyof typeof PATHS;

const FILLED: readonly IconName[] = ["play", "stop"];

interface IconProps {
  readonly name: IconName;
  readonly size?: number;
}

/** A decoration: the control around it carries the accessible name. */
export function Icon({ name, size = 16 }: IconProps): JSX.Element {
  return (
    <svg
      class="icon"
      width={size}
      height={size}
      viewBox="0 0 16 16"
      fill={FILLED.includes(name) ? "currentColor" : "none"}
      stroke="currentColor"
      stroke-width="1.4"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
