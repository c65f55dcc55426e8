/** The parts of Spark Connect's protocol that this client uses. A relation travels as encoded bytes. */
import { bytes, count, encode, flag, type Message, nested, repeated, text } from "./protobuf.ts";

const PAIR = { key: text(1), value: text(2) };

const RELATION = {
  read: nested(2, {
    namedTable: nested(1, { identifier: text(1) }),
    dataSource: nested(2, {
      format: text(1),
      schema: text(2),
      options: repeated(nested(3, PAIR)),
      paths: repeated(text(4)),
    }),
  }),
  sql: nested(10, { query: text(1) }),
  localRelation: nested(11, { data: bytes(1) }),
  toDf: nested(18, { input: bytes(1), columnNames: repeated(text(2)) }),
};

const COMMAND = {
  write: nested(2, {
    input: bytes(1),
    source: text(2),
    path: text(3),
    table: nested(4, { name: text(1), saveMethod: count(2) }),
    mode: count(5),
    partitionBy: repeated(text(7)),
    options: repeated(nested(9, PAIR)),
  }),
  createView: nested(3, { input: bytes(1), name: text(2), replace: flag(4) }),
  sql: nested(5, { input: bytes(6) }),
};

const PLAN = { root: bytes(1), command: nested(2, COMMAND) };

export const SAVE_MODE = { overwrite: 2, errorIfExists: 3 };
export const SAVE_AS_TABLE = 1;
export const INTERRUPT_BY_OPERATION = 3;

/** Every request starts alike, but each has its own numbers for the client and the server's session. */
function request(clientType: number, serverSessionId?: number) {
  return {
    sessionId: text(1),
    user: nested(2, { id: text(1) }),
    clientType: text(clientType),
    ...(serverSessionId ? { serverSessionId: text(serverSessionId) } : {}),
  };
}

const EXECUTE_RESPONSE = {
  arrowBatch: nested(2, { rowCount: count(1), data: bytes(2), startOffset: count(3) }),
  sqlResult: nested(5, { relation: bytes(1) }),
  responseId: text(13),
  resultComplete: nested(14, {}),
  serverSessionId: text(15),
  progress: nested(18, { stages: repeated(nested(1, { tasks: count(2), completed: count(3) })) }),
};

export const METHODS = {
  Config: {
    request: {
      ...request(4, 8),
      operation: nested(3, { set: nested(1, { pairs: repeated(nested(1, PAIR)) }) }),
    },
    response: { serverSessionId: text(4) },
  },
  AnalyzePlan: {
    request: {
      ...request(3, 17),
      schema: nested(4, { plan: nested(1, PLAN) }),
      inputFiles: nested(9, { plan: nested(1, PLAN) }),
    },
    response: {
      schema: nested(2, { type: bytes(1) }),
      inputFiles: nested(7, { files: repeated(text(1)) }),
      serverSessionId: text(15),
    },
  },
  ExecutePlan: {
    request: {
      ...request(4, 8),
      plan: nested(3, PLAN),
      options: nested(5, { reattach: nested(1, { reattachable: flag(1) }) }),
      operationId: text(6),
    },
    response: EXECUTE_RESPONSE,
  },
  ReattachExecute: {
    request: { ...request(4, 6), operationId: text(3), lastResponseId: text(5) },
    response: EXECUTE_RESPONSE,
  },
  ReleaseExecute: {
    request: { ...request(4, 7), operationId: text(3), releaseAll: nested(5, {}) },
    response: {},
  },
  Interrupt: {
    request: { ...request(3, 7), type: count(4), operationId: text(6) },
    response: {},
  },
  ReleaseSession: { request: request(3), response: {} },
};

export type Method = keyof typeof METHODS;
export type Request<Name extends Method> = Message<(typeof METHODS)[Name]["request"]>;
export type Response<Name extends Method> = Message<(typeof METHODS)[Name]["response"]>;
export type Plan = Message<typeof PLAN>;
export type Command = Message<typeof COMMAND>;

/** An encoded relation. */
export type RemoteRelation = Uint8Array;

export function relationOf(relation: Message<typeof RELATION>): RemoteRelation {
  return encode(RELATION, relation);
}

export function sqlRelation(query: string): RemoteRelation {
  return relationOf({ sql: { query } });
}

export type Settings = Readonly<Record<string, string | boolean | undefined>>;

/** Settings as a protobuf map, less those that are not set. */
export function pairsOf(settings: Settings): Message<typeof PAIR>[] {
  return Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : [{ key, value: String(value) }],
  );
}
