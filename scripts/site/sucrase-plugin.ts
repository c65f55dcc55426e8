/** Trims Sucrase, which every TypeScript widget downloads, to what web/runner/compile.ts asks of it. */
import { createRequire } from "node:module";
import type { Plugin } from "vite";

const require = createRequire(import.meta.url);

const UNUSED_IMPORT =
  /^import (computeSourceMap|XHTMLEntities|(?:ESMImport|Flow|JestHoist|JSX|React\w+|OptionalChainingNullish)Transformer)\b.*;$/gm;
const OPTION_CHECKER = /^import \{validateOptions\} .*;$/m;

/** The parser's switches for other syntaxes. As constants, they let the bundler drop those parsers. */
const SWITCH = /^export let (is(?:JSX|Flow)Enabled);$/gm;
const SWITCH_SETTING = /^ {2}(is(?:JSX|Flow)Enabled) = \1Arg;$/gm;

/** Sucrase publishes its enums as objects, whose long names no minifier can shorten. */
const ENUM = /^export var (TokenType|ContextualKeyword|charCodes); \(function[\s\S]*?^\}\).*;$/m;
const ENUM_MEMBER = /\b(tt|TokenType|ContextualKeyword|charCodes)\.(\w+)/g;

function readEnums(): Record<string, Record<string, number>> {
  const { TokenType } = require("sucrase/dist/parser/tokenizer/types.js");
  const { ContextualKeyword } = require("sucrase/dist/parser/tokenizer/keywords.js");
  const { charCodes } = require("sucrase/dist/parser/util/charcodes.js");
  return { tt: TokenType, TokenType, ContextualKeyword, charCodes };
}

export function sucrasePlugin(): Plugin {
  const enums = readEnums();
  return {
    name: "sashframe:sucrase",
    apply: "build",
    transform: {
      filter: { id: /sucrase.dist.esm./ },
      handler: (code) =>
        code
          .replace(UNUSED_IMPORT, "const $1 = undefined;")
          .replace(OPTION_CHECKER, "function validateOptions() {}")
          .replace(SWITCH, "export const $1 = false;")
          .replace(SWITCH_SETTING, "")
          .replace(ENUM, "export const $1 = undefined;")
          .replace(ENUM_MEMBER, (_, name, member) => `${enums[name][member]}`),
    },
  };
}
