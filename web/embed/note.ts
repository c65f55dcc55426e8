import { signal } from "@preact/signals";

/** A sentence above the widget's result, about the widget and not about its program. */
export const note = signal<string | undefined>(undefined);
