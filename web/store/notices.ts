/** Short messages that float over the page. */
import { signal } from "@preact/signals";

export interface Notice {
  /** A warning stays until it is dismissed; information goes by itself. */
  readonly tone: "info" | "warning";
  readonly text: string;
  readonly action?: { readonly label: string; run(): void };
}

const INFO_MILLISECONDS = 10_000;

export const notices = signal<readonly Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function notify(notice: Notice): void {
  notices.value = [...notices.value, notice];
  if (notice.tone === "info") {
    setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
  }
}
