/**
 * Sucrase imports all of its transforms, a source-map writer and a checker of options. This takes
 * out those that web/runner/compile.ts never asks for, since every TypeScript widget downloads it.
 */
import type { Plugin } from "vite";

const UNUSED =
  /^import (computeSourceMap|XHTMLEntities|(?:ESMImport|Flow|JestHoist|JSX|React\w+|OptionalChainingNullish)Transformer)\b.*;$/gm;
const OPTION_CHECKER = /^import \{validateOptions\} .*;$/m;

export function sucrasePlugin(): Plugin {
  return {
    name: "sashframe:sucrase",
    transform: {
      filter: { id: /sucrase.dist.esm.(index|transformers.(Root|JSX)Transformer)\.js/ },
      handler: (code) =>
        code
          .replace(UNUSED, "const $1 = undefined;")
          .replace(OPTION_CHECKER, "function validateOptions() {}"),
    },
  };
}
