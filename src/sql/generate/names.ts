/** Chooses names for generated SQL, and keeps Spark from reading names and values as anything else. */

/** Spark matches names one character at a time, in upper case and then in lower. */
export function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** Names that differ by more than their case. */
export class NameSet {
  readonly #lastSuffix = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    for (const name of taken) {
      this.#lastSuffix.set(foldCase(name), 1);
    }
  }

  has(name: string): boolean {
    return this.#lastSuffix.has(foldCase(name));
  }

  /** Takes `wanted` if it is free, and otherwise `wanted_2`, `wanted_3` and so on. */
  claim(wanted: string): string {
    const key = foldCase(wanted);
    let suffix = this.#lastSuffix.get(key) ?? 1;
    let name = wanted;
    while (this.has(name)) {
      suffix++;
      name = `${wanted}_${suffix}`;
    }
    this.#lastSuffix.set(foldCase(name), 1);
    this.#lastSuffix.set(key, suffix);
    return name;
  }
}

/** Whether a column is known only by the text of its expression, as `sum(x)` is. */
export function isAnonymous(name: string): boolean {
  return name.includes("(");
}

/** A short word that stands for a name inside a name of our own. */
export function wordOf(name: string, otherwise: string): string {
  return name.match(/[A-Za-z]\w{0,29}/)?.[0] ?? otherwise;
}

const QUOTED = /'(?:[^'\\]|\\.)*'|`(?:[^`]|``)*`/gs;

/**
 * Spark replaces `${…}` with its own settings before it parses, inside quotes too. A string hides the
 * brace in an escape. A name has no escapes, so it becomes such a string inside IDENTIFIER.
 */
export function guardSubstitution(sql: string): string {
  if (!sql.includes("${")) {
    return sql;
  }
  return sql.replace(QUOTED, (token) => {
    if (!token.includes("${")) {
      return token;
    }
    const text = token[0] === "'" ? token : `IDENTIFIER('${token.replace(/['\\]/g, "\\$&")}')`;
    return text.replaceAll("${", () => "$\\u007b");
  });
}

/** Around a whole argument, a branch of CASE or a whole expression, parentheses change nothing. */
const OPENS_A_SLOT = /(^|\(|, |-> |\b(WHEN|THEN|ELSE) )$/;
const CLOSES_A_SLOT = /^($|\)|, | (AS|WHEN|THEN|ELSE|END)\b)/;
const CONTEXT_LENGTH = 8;

/** An expression without the parentheses that it does not need. A subquery keeps its own. */
export function unwrap(sql: string): string {
  const structure = sql.replace(QUOTED, (token) => "_".repeat(token.length));
  const characters = sql.split("");
  const openings: number[] = [];
  for (const { 0: mark, index } of structure.matchAll(/[()]/g)) {
    if (mark === "(") {
      openings.push(index);
      continue;
    }
    const start = openings.pop() as number;
    const before = structure.slice(Math.max(start - CONTEXT_LENGTH, 0), start);
    const after = structure.slice(index + 1, index + CONTEXT_LENGTH);
    if (
      OPENS_A_SLOT.test(before) &&
      CLOSES_A_SLOT.test(after) &&
      !structure.startsWith("(SELECT ", start)
    ) {
      characters[start] = "";
      characters[index] = "";
    }
  }
  return characters.join("");
}

/** Conditions that can stand on either side of AND. */
export function conjunctsSql(conditions: readonly string[]): string[] {
  return conditions
    .map(unwrap)
    .map((sql) => (conditions.length > 1 && sql.includes(" OR ") ? `(${sql})` : sql));
}
