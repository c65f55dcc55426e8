/** The spellings of true and false. */

const PAIRS = [
  ["true", "false"],
  ["yes", "no"],
  ["t", "f"],
  ["y", "n"],
  ["wahr", "falsch"],
  ["vrai", "faux"],
  ["verdadero", "falso"],
  ["ja", "nein"],
  ["oui", "non"],
];

const TRUTHS = new Map(
  PAIRS.flatMap(([yes, no]): [string, boolean][] => [
    [yes, true],
    [no, false],
  ]),
);

/** Digits count only in a column that is declared boolean, where "on" and "off" do too. */
export function parseBoolean(text: string, isDeclared: boolean): boolean | undefined {
  if (isDeclared && /^([01]|on|off)$/i.test(text)) {
    return /^(1|on)$/i.test(text);
  }
  return TRUTHS.get(text.toLowerCase());
}

/** Alone, "F" is as likely a sex and "NO" a country: short spellings count only in their pairs. */
export function areSurelyBooleans(texts: readonly string[]): boolean {
  const seen = new Set(texts.map((text) => text.trim().toLowerCase()));
  const isSure = ([yes, no]: readonly string[]): boolean =>
    yes === "true" || seen.has(yes) === seen.has(no);
  return PAIRS.every(isSure);
}
