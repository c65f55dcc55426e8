/** Changes text during a build, and fails the build where the text is not as expected. */

/** As much of a plugin as both Rolldown and Vite take. */
interface RewritingPlugin {
  readonly name: string;
  readonly transform: { filter: { id: RegExp }; handler(code: string, file: string): string };
  generateBundle(): void;
}

export function rewrite(text: string, from: string | RegExp, to: string, where: string): string {
  const isFound = typeof from === "string" ? text.includes(from) : text.search(from) >= 0;
  if (!isFound) {
    throw new Error(`The build rewrites ${from} in ${where}, and that text is no longer there.`);
  }
  return text.replace(from, () => to);
}

/** A plugin that rewrites one module. A build that never meets the module fails too. */
export function rewriteModule(id: RegExp, from: string | RegExp, to: string): RewritingPlugin {
  let isMet = false;
  return {
    name: `sashframe:rewrite ${id.source}`,
    transform: {
      filter: { id },
      handler(code, file) {
        isMet = true;
        return rewrite(code, from, to, file);
      },
    },
    generateBundle() {
      if (!isMet) {
        throw new Error(`The build rewrites the module ${id}, and there no longer is one.`);
      }
    },
  };
}
