/** uPlot hangs every kind of series on its class. The chart draws lines, so the rest can be dropped. */
import type { Plugin } from "vite";

const UNUSED = /^\t(?:\(paths\.(?:stepped|bars|spline) +=|uPlot\.join =).*;$/gm;

export function uplotPlugin(): Plugin {
  return {
    name: "sashframe:uplot",
    apply: "build",
    transform: { filter: { id: /uPlot\.esm\.js$/ }, handler: (code) => code.replace(UNUSED, "") },
  };
}
