/** Divides a step's progress among its parts. */
import type { Workspace } from "../order/index.ts";

/** The workspace for part `index` of `count`, whose reports cover only that part's share. */
export function partOf(workspace: Workspace, index: number, count: number): Workspace {
  const { scratch, task } = workspace;
  return {
    scratch,
    note: (algorithm) => workspace.note(algorithm),
    task: {
      checkpoint: () => task.checkpoint(),
      report: ({ stage, fraction }) => task.report({ stage, fraction: (index + fraction) / count }),
    },
  };
}
