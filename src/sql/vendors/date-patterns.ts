/** Puts other engines' datetime patterns in Spark's letters. */

type Letters = Readonly<Record<string, string | undefined>>;

const SHARED: Letters = {
  Y: "yyyy",
  y: "yy",
  m: "MM",
  b: "MMM",
  d: "dd",
  j: "DDD",
  a: "EEE",
  H: "HH",
  I: "hh",
  S: "ss",
  p: "a",
  T: "HH:mm:ss",
  "%": "%",
};

const STRFTIME: Letters = {
  ...SHARED,
  B: "MMMM",
  A: "EEEE",
  M: "mm",
  Q: "Q",
  F: "yyyy-MM-dd",
  R: "HH:mm",
  "-m": "M",
  "-d": "d",
  "-H": "H",
};

const MYSQL: Letters = {
  ...SHARED,
  M: "MMMM",
  c: "M",
  e: "d",
  W: "EEEE",
  k: "H",
  h: "hh",
  l: "h",
  i: "mm",
  s: "ss",
  f: "SSSSSS",
  r: "hh:mm:ss a",
};

/** Undefined for a pattern with no field, or with one that has no exact equal. */
function fromPercents(pattern: string, letters: Letters): string | undefined {
  const pieces = (pattern.match(/%-?.?|[^%]+/gs) ?? []).map((piece) => {
    if (piece[0] === "%") {
      return letters[piece.slice(1)];
    }
    return /[^-/.,: ]/.test(piece) ? `'${piece.replaceAll("'", "''")}'` : piece;
  });
  return /%[-a-z]/i.test(pattern) && !pieces.includes(undefined) ? pieces.join("") : undefined;
}

export function fromStrftime(pattern: string): string | undefined {
  return fromPercents(pattern, STRFTIME);
}

export function fromMysql(pattern: string): string | undefined {
  return fromPercents(pattern, MYSQL);
}

/** The third argument of CONVERT. */
export const SQL_SERVER_STYLES: Letters = {
  23: "yyyy-MM-dd",
  101: "MM/dd/yyyy",
  102: "yyyy.MM.dd",
  103: "dd/MM/yyyy",
  104: "dd.MM.yyyy",
  105: "dd-MM-yyyy",
  108: "HH:mm:ss",
  110: "MM-dd-yyyy",
  111: "yyyy/MM/dd",
  112: "yyyyMMdd",
  120: "yyyy-MM-dd HH:mm:ss",
  121: "yyyy-MM-dd HH:mm:ss.SSS",
};
