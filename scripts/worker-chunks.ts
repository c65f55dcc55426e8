/**
 * How the worker is cut into files. Left to itself a bundler makes one for each set of lazy parts that share
 * a module, and dozens of tiny files compress badly. Each group here takes in all that its modules import.
 */
import type { CodeSplittingGroup } from "rolldown";

const IN_ORDER_OF_NEED: readonly CodeSplittingGroup[] = [
  // The entry stays a file that nothing imports. WebKit would run it a second time, and so would any
  // browser where a server adds a query to its URL, as Vite does.
  { name: "core", tags: ["$initial"], test: (id) => !/worker.main\.ts$/.test(id) },
  { name: "files", test: /io.opening.read-sources\.ts$/ },
  { name: "csv", test: /io.csv.read\.ts$/ },
];

export const WORKER_CHUNKS = IN_ORDER_OF_NEED.map((group, index) => ({
  ...group,
  priority: IN_ORDER_OF_NEED.length - index,
}));
