/** Splits code into coloured pieces, well enough for the places where Monaco is not loaded. */

export type CodeLanguage = "typescript" | "sql" | "python";

export interface Piece {
  readonly text: string;
  readonly kind?: "comment" | "string" | "number" | "keyword";
}

const QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/.source;

function grammar(comment: RegExp, longString: RegExp, keywords: string, flags = ""): RegExp {
  const kinds = [
    `(?<comment>${comment.source})`,
    `(?<string>${longString.source}|${QUOTED})`,
    /(?<number>\b\d[\d_]*(?:\.\d+)?)/.source,
    `(?<keyword>\\b(?:${keywords.trim().split(/\s+/).join("|")})\\b)`,
    /\.[a-zA-Z_]\w*/.source,
  ];
  return new RegExp(kinds.join("|"), `g${flags}`);
}

const GRAMMARS: Record<CodeLanguage, RegExp> = {
  typescript: grammar(
    /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/,
    /`[^`]*`/,
    `as async await break catch class const continue else export false for from function if import
     in interface let new null of return throw true try type undefined while`,
  ),
  sql: grammar(
    /--.*|\/\*[\s\S]*?(?:\*\/|$)/,
    /`[^`\n]*`/,
    `all and as asc between by case cast create cross current desc distinct else end except exclude
     filter following from full group groups having ignore in inner insert intersect interval into is
     join left like limit not null nulls offset on or order over partition preceding qualify range
     right row rows select table then ties unbounded union using values view when where window with`,
    "i",
  ),
  python: grammar(/#.*/, /r?"""[\s\S]*?"""/, "as def False for from if import in None True"),
};

export function highlight(code: string, language: CodeLanguage): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const match of code.matchAll(GRAMMARS[language])) {
    const kind = Object.entries(match.groups ?? {}).find(([, text]) => text)?.[0];
    if (kind) {
      pieces.push({ text: code.slice(end, match.index) });
      pieces.push({ text: match[0], kind: kind as Piece["kind"] });
      end = match.index + match[0].length;
    }
  }
  return [...pieces, { text: code.slice(end) }];
}
