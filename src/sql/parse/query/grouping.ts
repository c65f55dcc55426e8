/** Parses what follows GROUP BY, and spells out ROLLUP and CUBE as the sets of keys that they stand for. */
import { checkSetCount, cubeOf, rollupOf } from "../../../plan/bind/grouping-sets.ts";
import { atSpan } from "../../../plan/errors.ts";
import type { Cursor } from "../../text/cursor.ts";
import { syntaxError } from "../../text/faults.ts";
import type { SelectSyntax, Syntax } from "../../tree.ts";
import { parseSyntax } from "../expression/operators.ts";
import { atSubquery } from "./queries.ts";

/** Each set has positions in the list of keys. */
type Sets = number[][];

const EXPANSIONS = { ROLLUP: rollupOf, CUBE: cubeOf };

class GroupByParser {
  /** Every key, in the order written. */
  readonly keys: Syntax[] = [];
  hasSets = false;
  readonly #cursor: Cursor;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  /** Each element multiplies the sets of those before it. */
  parseClause(): Sets {
    const cursor = this.#cursor;
    const elements = cursor.list(() => this.#parseElement());
    if (!this.hasSets && (cursor.at("WITH", "ROLLUP") || cursor.at("WITH", "CUBE"))) {
      cursor.next();
      return this.#expand(cursor.expectAny("ROLLUP", "CUBE"), elements.flat());
    }
    // Hive lists the keys first, and the sets after them.
    if (!this.hasSets && cursor.at("GROUPING", "SETS")) {
      return this.#parseElement();
    }
    return elements.reduce((before, sets) => {
      checkSetCount(before.length * sets.length);
      return before.flatMap((first) => sets.map((second) => [...first, ...second]));
    });
  }

  #expand(word: keyof typeof EXPANSIONS, units: Sets): Sets {
    this.hasSets = true;
    return EXPANSIONS[word](units).map((set) => set.flat());
  }

  #parseElement(): Sets {
    const cursor = this.#cursor;
    const { span } = cursor.peek();
    if (cursor.accept("GROUPING", "SETS")) {
      this.hasSets = true;
      const sets = cursor.parenthesized(() => cursor.list(() => this.#parseElement())).flat();
      checkSetCount(sets.length);
      return sets;
    }
    const word = cursor.peek(1).key === "(" ? cursor.acceptAny("ROLLUP", "CUBE") : undefined;
    if (!word) {
      return [this.#parseKeys()];
    }
    const units = cursor.parenthesized(() => cursor.list(() => this.#parseKeys()));
    if (units.some((unit) => unit.length === 0)) {
      throw syntaxError(`${word} already has the grand total, and takes no empty \`()\`.`, span);
    }
    return this.#expand(word, units);
  }

  /** One key, or a list of them in parentheses. */
  #parseKeys(): number[] {
    const cursor = this.#cursor;
    if (cursor.accept("(", ")")) {
      return [];
    }
    const isBracketed = cursor.at("(") && !atSubquery(cursor);
    const key = parseSyntax(cursor);
    const isRow = isBracketed && key.kind === "call" && key.name === "named_struct";
    const keys = isRow ? key.args.filter((_, index) => index % 2 === 1) : [key];
    return keys.map((each) => this.keys.push(each) - 1);
  }
}

export function parseGrouping(
  cursor: Cursor,
): Pick<SelectSyntax, "groupBy" | "groupingSets" | "totalsNoRows"> {
  const parser = new GroupByParser(cursor);
  const sets = atSpan(cursor.peek().span, () => parser.parseClause());
  return {
    groupBy: parser.keys,
    groupingSets: parser.hasSets ? sets : undefined,
    totalsNoRows: cursor.dialect.totalsNoRows,
  };
}
