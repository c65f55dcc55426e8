/** What Share offers for a program: its link and snippets, and which tables would fit in them. */
import { findExample } from "../examples/index.ts";
import type { Workspace } from "../store/workspace.ts";
import { asCode } from "./as-code.ts";
import type { Bundle } from "./format/bundle.ts";
import { bundleFragment, exampleFragment, SHORT_FRAGMENT_LENGTH } from "./format/link.ts";
import { iframeSnippet, widgetSnippet } from "./snippets.ts";

export interface Offer {
  /** Missing where the program alone is too long for a link. */
  readonly texts?: { readonly link: string; readonly widget: string; readonly iframe: string };
  /** The names of the tables that do not fit beside the chosen ones. */
  readonly tooLarge: readonly string[];
  /** The names of the tables that the program needs and the texts do not hold. */
  readonly omitted: readonly string[];
}

/** An example's own link will do while its code and its view are as they open. */
export function shortFragment({ programs, results }: Workspace): string | undefined {
  const example = findExample(programs.exampleId.value);
  const { tab = "grid", sort, filters, chart, inspect } = results.view.value;
  if (!example || tab !== "grid" || sort || filters || chart) {
    return undefined;
  }
  if (inspect) {
    const { column, row, call, frame } = inspect;
    const name =
      typeof column === "number" ? results.frames.value[0]?.frame.columns[column] : column;
    if (name !== example.inspect?.column || row !== example.inspect?.row || call || frame) {
      return undefined;
    }
  }
  return exampleFragment(example, programs.current.value.language);
}

function withTables(bundle: Bundle, names: readonly string[]): Bundle {
  const tables = bundle.tables.filter(({ name }) => names.includes(name));
  const unsent = bundle.tables.map(({ name }) => name).filter((name) => !names.includes(name));
  return { ...bundle, tables, omitted: [...(bundle.omitted ?? []), ...unsent] };
}

async function tablesTooLarge(bundle: Bundle, chosen: readonly string[]): Promise<string[]> {
  const others = bundle.tables.map(({ name }) => name).filter((name) => !chosen.includes(name));
  const fragments = await Promise.all(
    others.map((name) =>
      bundleFragment(withTables(bundle, [...chosen, name]), SHORT_FRAGMENT_LENGTH),
    ),
  );
  return others.filter((_, index) => fragments[index] === undefined);
}

/** A widget's code stands in the page, so its `data` needs the tables alone. */
async function tablesFragment({ tables }: Bundle): Promise<string | undefined> {
  return tables.length > 0
    ? bundleFragment({ title: "", language: "sql", code: "", tables })
    : undefined;
}

export interface OfferRequest {
  readonly siteUrl: string;
  readonly bundle: Bundle;
  /** The names of the tables that the user has agreed to send. */
  readonly chosen: readonly string[];
  /** Stands in for the bundle's fragment. */
  readonly short?: string;
}

export async function makeOffer({ siteUrl, bundle, chosen, short }: OfferRequest): Promise<Offer> {
  const sent = withTables(bundle, chosen);
  const [fragment, tables, tooLarge] = await Promise.all([
    short ?? bundleFragment(sent),
    tablesFragment(sent),
    tablesTooLarge(bundle, chosen),
  ]);
  const { omitted = [] } = sent;
  if (!fragment) {
    return { tooLarge, omitted };
  }
  const texts = {
    link: siteUrl + fragment,
    widget: widgetSnippet(siteUrl, asCode(sent), tables),
    iframe: iframeSnippet(siteUrl, fragment, bundle.title),
  };
  return { texts, tooLarge, omitted };
}
