/** Works out what a widget shows from an element's attributes. */

import type { Language } from "../runner/index.ts";
import type { Bundle } from "../share/format/bundle.ts";
import { checkedView } from "../share/format/checks.ts";
import { readSettings } from "../store/settings.ts";
import type { ResultViewState } from "../views/index.ts";
import { mistake } from "./mistake.ts";
import { type Attributes, isOn, type Opening } from "./protocol.ts";

export interface Setup {
  readonly bundle: Bundle;
  readonly isReadOnly: boolean;
  readonly isCompact: boolean;
  readonly runsAtOnce: boolean;
}

function languageOf({ language = "sql" }: Attributes): Language {
  const name = language.toLowerCase();
  if (name !== "sql" && name !== "typescript") {
    throw mistake("language", "must be `sql` or `typescript`.");
  }
  return name;
}

function parseView(view: string): ResultViewState {
  if (["grid", "chart", "plan"].includes(view)) {
    return { tab: view };
  }
  try {
    return checkedView(JSON.parse(view));
  } catch {
    throw mistake("view", "must be `grid`, `chart`, `plan` or the JSON that Share writes.");
  }
}

/** Rows count from 1, as the grid numbers them. */
function parseInspect(inspect: string): ResultViewState {
  const [, column, row = "1"] = inspect.trim().match(/^(.+?)(?: ([1-9]\d*))?$/) ?? [];
  if (!column) {
    throw mistake("inspect", "must be a column's name and a row's number, such as `total 3`.");
  }
  return { inspect: { column, row: Number(row) - 1 } };
}

export function setUp(bundle: Bundle, attributes: Attributes): Setup {
  const { view, inspect, readonly, compact, autorun } = attributes;
  const settings = readSettings(
    (name, { attribute }) => attributes[attribute] ?? bundle.settings?.[name],
    ({ attribute, expected }) => mistake(attribute, `must be ${expected}.`),
  );
  const shown = {
    ...bundle.view,
    ...(view === undefined ? {} : parseView(view)),
    ...(inspect === undefined ? {} : parseInspect(inspect)),
  };
  return {
    bundle: { ...bundle, code: bundle.code.trimEnd(), settings, view: shown },
    isReadOnly: isOn(readonly),
    isCompact: isOn(compact),
    runsAtOnce: autorun !== "false" && bundle.code.trim() !== "",
  };
}

export async function setUpFromElement(opening: Opening, siteUrl: string): Promise<Setup> {
  const { code, attributes } = opening;
  const language = languageOf(attributes);
  const hasTables = attributes.data || attributes.files;
  const tables = hasTables ? await (await import("./tables.ts")).tablesOf(opening, siteUrl) : [];
  return setUp({ title: "Example", language, code, tables }, attributes);
}
