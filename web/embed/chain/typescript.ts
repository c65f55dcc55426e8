/** Tells from its tokens what each top-level statement of a TypeScript program declares, changes and reads. */
import { isDot, itemsIn, type ScriptToken, scriptTokens } from "../../source/script-tokens.ts";
import { effectsOf } from "./sql.ts";
import { SETTINGS, type Statement, tableKey } from "./statement.ts";

const CONTINUATION = /^(else|catch|finally|while|as|satisfies)$/;
/** These three are matched against a statement's tokens, with a space between each two. */
const NAMED_DECLARATION =
  /^(?:export )?(?:async )?(?:function(?: \*)?|class|type|interface|enum) ([\w$]+)/;
const CHANGE =
  /([\w$]+)(?: \. \w+| \[ [^\]]* \])* (?:[-+*/?|&]*= |\+\+|--|\. (?:push|unshift|set|add|sort) \()/g;
const NEW_VIEW = /createOrReplaceTempView \( ["'`](\w+)/g;

function isName(token: ScriptToken | undefined): boolean {
  return token?.type === "IdentifierName";
}

/** Without semicolons, a statement begins where a word opens a line after something complete. */
function beginsStatement(code: string, previous: ScriptToken, token: ScriptToken): boolean {
  const isComplete = previous.type !== "Punctuator" || /^[)\]}]$/.test(previous.text);
  const opensLine = code[token.start - 1] === "\n" && isName(token);
  return previous.text === ";" || (isComplete && opensLine && !CONTINUATION.test(token.text));
}

function textsOfStatements(code: string): string[] {
  const tokens = scriptTokens(code);
  const texts: string[] = [];
  let first = 0;
  for (let at = 0; at < tokens.length; at++) {
    at = Math.max(at, tokens[at].partner ?? at);
    if (at + 1 === tokens.length || beginsStatement(code, tokens[at], tokens[at + 1])) {
      texts.push(code.slice(tokens[first].start, tokens[at].end));
      first = at + 1;
    }
  }
  return texts;
}

/** `import { a, b }` becomes two imports, since a later example may need one and have the other. */
function withImportsApart(text: string): string[] {
  const tokens = scriptTokens(text);
  const closing = tokens[0].text === "import" && tokens[1]?.text === "{" && tokens[1].partner;
  if (!closing) {
    return [text];
  }
  return itemsIn(tokens, 1).map(([first, last]) => {
    const name = text.slice(tokens[first].start, tokens[last].end);
    return `import { ${name} }${text.slice(tokens[closing].end)}`;
  });
}

/** The names that the name or the pattern at `at` binds. */
function namesBoundAt(tokens: readonly ScriptToken[], at: number): string[] {
  const isBound = (index: number) =>
    isName(tokens[index]) && (index === at || tokens[index + 1].text !== ":");
  const last = tokens[at]?.partner ?? at;
  return tokens.flatMap(({ text }, index) =>
    index >= at && index <= last && isBound(index) ? [text] : [],
  );
}

function declaredNames(tokens: readonly ScriptToken[], spaced: string): string[] {
  const keyword = tokens[0].text === "export" ? 1 : 0;
  if (!/^(const|let|var)$/.test(tokens[keyword]?.text)) {
    const declared =
      /^import .*?([\w$]+) (?:, )?(?:\} )?from/.exec(spaced) ?? NAMED_DECLARATION.exec(spaced);
    return declared ? [declared[1]] : [];
  }
  const names: string[] = [];
  for (let at = keyword; at < tokens.length; at = Math.max(at, tokens[at].partner ?? at) + 1) {
    if (at === keyword || tokens[at].text === ",") {
      names.push(...namesBoundAt(tokens, at + 1));
    }
  }
  return names;
}

function captured(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, name]) => name);
}

function statementOf(text: string): Statement {
  const tokens = scriptTokens(text);
  const spaced = tokens.map((token) => token.text).join(" ");
  const declared = declaredNames(tokens, spaced);
  const views = captured(spaced, NEW_VIEW).map(tableKey);
  const strings = tokens.filter(({ type }) => /String|Template/.test(type));
  const sql = effectsOf(strings.map((token) => token.text).join(" "));
  const names = tokens.filter((token, at) => isName(token) && !isDot(tokens[at - 1]));
  const isImport = tokens[0].text === "import";
  const changed = declared.length > 0 ? [] : captured(spaced, CHANGE);
  return {
    text: text.endsWith(";") ? text : `${text};`,
    makes: [...declared, ...views, ...sql.makes],
    changes: [...changed, ...sql.changes],
    uses: isImport
      ? [SETTINGS]
      : [...names.map(({ text }) => text).filter((name) => !declared.includes(name)), ...sql.uses],
  };
}

export function typescriptStatements(code: string): Statement[] {
  return textsOfStatements(code).flatMap(withImportsApart).map(statementOf);
}
