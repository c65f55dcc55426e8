/** The options of a program's session that the page lets one choose. Links, files and widgets carry them. */
import type { SessionOptions } from "sashframe";
import { zoneNameOf } from "sashframe/tooling";

/** A setting that is at its default is left out, so that a program without any is stored as it always was. */
export type Settings = Pick<SessionOptions, "timeZone" | "dialect">;

interface Setting {
  /** Its attribute on `<sash-frame>`. */
  readonly attribute: string;
  readonly label: string;
  readonly usual: string;
  /** Completes the sentence "It must be …". */
  readonly expected: string;
  /** The value as it is kept, unless the text is none that this setting takes. */
  read(text: string): string | undefined;
}

export const SETTINGS = {
  timeZone: {
    attribute: "timezone",
    label: "Time zone",
    usual: "UTC",
    expected: "a region such as `Europe/Oslo`, or an offset such as `+05:30`",
    read: zoneNameOf,
  },
  dialect: {
    attribute: "dialect",
    label: "SQL dialect",
    usual: "spark",
    expected: "`spark` or `postgres`",
    read: (text) => ["spark", "postgres"].find((name) => name === text.toLowerCase()),
  },
} as const satisfies Record<keyof Settings, Setting>;

export type AnySetting = (typeof SETTINGS)[keyof Settings];

/** The settings that are chosen, each with its value. */
export function listOf(settings: Settings = {}): [setting: AnySetting, value: string][] {
  return Object.entries(SETTINGS).flatMap(([name, setting]) => {
    const value = settings[name as keyof Settings];
    return value === undefined ? [] : [[setting, value] as [AnySetting, string]];
  });
}

/**
 * Builds settings afresh from values that a stranger may have written. `refuse` makes the error for one
 * that is wrong. With every setting at its default, there are none.
 */
export function readSettings(
  given: (name: keyof Settings, setting: AnySetting) => unknown,
  refuse: (setting: AnySetting) => Error,
): Settings | undefined {
  const chosen = Object.entries(SETTINGS).flatMap(([name, setting]) => {
    const text = given(name as keyof Settings, setting) ?? setting.usual;
    const value = typeof text === "string" ? setting.read(text) : undefined;
    if (value === undefined) {
      throw refuse(setting);
    }
    return value === setting.usual ? [] : [[name, value]];
  });
  return chosen.length > 0 ? Object.fromEntries(chosen) : undefined;
}

export function changedSettings(
  settings: Settings | undefined,
  changes: Settings,
): Settings | undefined {
  const all = { ...settings, ...changes };
  return readSettings(
    (name) => all[name],
    ({ label }) => new TypeError(`${label}: no such value.`),
  );
}
