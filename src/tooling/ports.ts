/** Lets code in another thread, such as a sandbox, share a session's engine and pass DataFrames. */

import { createContext, fixedInZone, type SessionSettings } from "../api/context.ts";
import type { SessionOptions } from "../api/create-session.ts";
import { DataFrame } from "../api/data-frame.ts";
import { udfHost } from "../api/functions/udf.ts";
import { Session } from "../api/session.ts";
import { portChannel } from "../client/channel.ts";
import { WorkerBackend } from "../client/worker-backend.ts";
import { SashframeError } from "../plan/errors.ts";
import { newColumnId, reserveColumnIds } from "../plan/expression/bound.ts";
import type { Operator } from "../plan/operator.ts";
import {
  type Attribute,
  inputsFirst,
  type PlanNode,
  planNode,
  type Relation,
} from "../plan/relation.ts";
import { requireZone } from "../plan/types/time/zone.ts";
import type { Backend } from "../protocol/backend.ts";
import { loadExtras } from "./sql.ts";

/** One end of a connection to a session's engine. */
export interface SessionPort {
  /** To be transferred to the code that calls `joinSession`. */
  readonly port: MessagePort;
  /** Cancels the work of the session on the port, and frees the tables that it made. */
  close(): void;
}

/** The settings of a joined session. */
export interface JoinOptions extends SessionOptions {
  /** Called, and awaited, by `show()` in place of printing. */
  readonly onShow?: (frame: DataFrame) => void | Promise<void>;
  /** `sparkSqlOf`, for a session whose DataFrames need `toSql()`. */
  readonly writeSql?: SessionSettings["writeSql"];
}

/** A DataFrame as data for `postMessage`. Its content is private, and is not for storing. */
export interface PortableFrame {
  readonly sashframe: "frame";
}

interface PackedFrame extends PortableFrame {
  readonly nodes: readonly { readonly operator: Operator; readonly inputs: readonly number[] }[];
  readonly attributes: readonly Attribute[];
  readonly warnings: readonly string[];
  /** The zone in which its times are shown. */
  readonly timeZone: string;
  /** Above every column id in the plan. */
  readonly nextId: number;
}

/** What each joined session has exported. Its tables and UDFs must outlive its own use of them. */
const exported = new WeakMap<Backend, Set<Relation>>();

/**
 * Opens another connection to a session's engine. A session on it has its own views, and can read only
 * the tables of frames that it is handed.
 *
 * @example
 * const { port, close } = openPort(session);
 * const guest = await joinSession(port);
 * await guest.range(3).show();
 * close();
 */
export function openPort(session: Session): SessionPort {
  const { backend } = session.context;
  if (!(backend instanceof WorkerBackend)) {
    throw new SashframeError(
      "UNSUPPORTED",
      "Only a session that runs in a worker can open a port.",
    );
  }
  return backend.openPort();
}

/**
 * Calls `listener` if a session's worker dies. The sessions on its ports get no word of that, so their
 * host must stop them.
 *
 * @example
 * whenLost(session, () => console.log("The engine has stopped."));
 */
export function whenLost(session: Session, listener: () => void): void {
  const { backend } = session.context;
  if (backend instanceof WorkerBackend) {
    backend.lossListeners.add(listener);
  }
}

/**
 * A session on a port from `openPort`.
 *
 * @example
 * const { port, close } = openPort(session);
 * const guest = await joinSession(port, { onShow: (frame) => console.log(frame.columns) });
 * await guest.range(3).show();
 * close();
 */
export async function joinSession(port: MessagePort, options: JoinOptions = {}): Promise<Session> {
  if (options.dialect === "postgres") {
    await loadExtras();
  }
  const backend = await WorkerBackend.connect(() => portChannel(port), udfHost);
  exported.set(backend, new Set());
  return new Session(createContext(backend, options));
}

/**
 * Packs a DataFrame for another session on the same engine. No rows are copied.
 *
 * @example
 * await importFrame(session, exportFrame(session.range(3))).show();
 */
export function exportFrame({ context, relation, warnings }: DataFrame<object>): PortableFrame {
  exported.get(context.backend)?.add(relation);
  const ordered = inputsFirst(relation.node);
  const positions = new Map(ordered.map((node, position) => [node, position]));
  const nodes = ordered.map(({ operator, inputs }) => ({
    operator,
    inputs: inputs.map((input) => positions.get(input) as number),
  }));
  const { attributes } = relation;
  const packed: PackedFrame = {
    sashframe: "frame",
    nodes,
    attributes,
    warnings,
    timeZone: context.timeZone.name,
    nextId: newColumnId(),
  };
  return packed;
}

/** Ids far below the largest exact integer, so that counting on from one stays exact. */
const LARGEST_ID = 2 ** 40;

/**
 * The DataFrame that `exportFrame` packed. It works while the exporting session is open.
 *
 * @example
 * await importFrame(session, exportFrame(session.range(3))).show();
 */
export function importFrame(session: Session, portable: PortableFrame): DataFrame {
  const { nodes, attributes, warnings, timeZone, nextId } = (portable ?? {}) as PackedFrame;
  if (!Array.isArray(nodes) || nodes.length === 0 || !(nextId < LARGEST_ID)) {
    throw new SashframeError("INVALID_ARGUMENT", "importFrame takes what exportFrame gave.");
  }
  reserveColumnIds(Math.ceil(nextId));
  const built: PlanNode[] = [];
  for (const { operator, inputs } of nodes as PackedFrame["nodes"]) {
    built.push(planNode(operator, ...inputs.map((input) => built[input])));
  }
  return new DataFrame(
    fixedInZone(session.context, requireZone(String(timeZone))),
    { node: built[built.length - 1], attributes, hidden: [] },
    warnings,
  );
}
