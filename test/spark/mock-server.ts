/** A Spark Connect server on loopback that answers as a test tells it to. protobufjs does its encoding. */
import * as grpc from "@grpc/grpc-js";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import protobuf from "protobufjs";

/** For each message, its fields as "number name type", with `*` before a type that repeats. */
const START = "1 sessionId string, 2 user User";
const MESSAGES = {
  Empty: "",
  User: "1 id string",
  Pair: "1 key string, 2 value string",
  Pairs: "1 pairs *Pair",
  Text: "1 text string",
  Setting: "1 set Pairs",
  Source: "1 format string, 2 schema string, 3 options *Pair, 4 paths *string",
  Read: "1 table Text, 2 source Source",
  Local: "1 data bytes, 2 schema string",
  Renaming: "1 input Relation, 2 names *string",
  Relation: "2 read Read, 10 sql Text, 11 local Local, 18 renaming Renaming",
  Write:
    "1 input Relation, 2 source string, 3 path string, 4 table Text, 5 mode int32, 7 partitionBy *string, 9 options *Pair",
  View: "1 input Relation, 2 name string",
  Statement: "6 input Relation",
  Command: "2 write Write, 3 view View, 5 statement Statement",
  Plan: "1 root Relation, 2 command Command",
  Question: "1 plan Plan",
  Column: "1 name string, 2 type Type",
  Columns: "1 fields *Column",
  Type: "2 binary Empty, 6 int Empty, 7 bigint Empty, 11 string Empty, 16 ntz Empty, 21 struct Columns",
  Schema: "1 type Type",
  Files: "1 files *string",
  Duration: "1 seconds int64, 2 nanos int32",
  RetryInfo: "1 delay Duration",
  Detail: "1 type string, 2 value bytes",
  Status: "3 details *Detail",
  Batch: "1 rowCount int64, 2 data bytes, 3 startOffset int64",
  Result: "1 relation Relation",
  Stage: "2 tasks int64, 3 completed int64",
  Progress: "1 stages *Stage",
  Config: `${START}, 3 operation Setting, 4 client string`,
  AnalyzePlan: `${START}, 4 question Question, 9 filesOf Question`,
  ExecutePlan: `${START}, 3 plan Plan, 6 operationId string, 8 serverSession string`,
  ReattachExecute: `${START}, 3 operationId string, 5 lastResponseId string`,
  ReleaseExecute: `${START}, 3 operationId string`,
  Interrupt: `${START}, 4 type int32, 6 operationId string`,
  ReleaseSession: START,
  ConfigAnswer: "4 serverSession string",
  AnalyzePlanAnswer: "2 schema Schema, 7 inputs Files",
  ExecutePlanAnswer:
    "2 batch Batch, 5 result Result, 13 id string, 14 complete Empty, 15 serverSession string, 18 progress Progress, 900 unknown double",
};

const root = new protobuf.Root();
for (const [name, list] of Object.entries(MESSAGES)) {
  const message = new protobuf.Type(name);
  for (const [number, field, type] of list
    ? list.split(", ").map((entry) => entry.split(" "))
    : []) {
    const rule = type.startsWith("*") ? "repeated" : undefined;
    message.add(new protobuf.Field(field, Number(number), type.replace("*", ""), rule));
  }
  root.add(message);
}

const ANSWERS = {
  Config: "ConfigAnswer",
  AnalyzePlan: "AnalyzePlanAnswer",
  ExecutePlan: "ExecutePlanAnswer",
  ReattachExecute: "ExecutePlanAnswer",
  ReleaseExecute: "Empty",
  Interrupt: "Empty",
  ReleaseSession: "Empty",
};

export const COMPLETE = { complete: {} };

/** A response that holds rows of one bigint column. */
export function batchOf(values: number[], startOffset = 0) {
  const data = tableToIPC(tableFromArrays({ id: BigInt64Array.from(values, BigInt) }), "stream");
  return {
    id: `from ${startOffset}`,
    unknown: 0.5,
    batch: { rowCount: values.length, data, startOffset },
  };
}

export function schemaOf(types: Record<string, string>) {
  const fields = Object.entries(types).map(([name, type]) => ({ name, type: { [type]: {} } }));
  return { schema: { type: { struct: { fields } } } };
}

/** A handler that sends these responses and ends its stream. */
export function answer(...responses) {
  return (call) => {
    for (const response of responses) {
      call.write(response);
    }
    call.end();
  };
}

/** A handler that sends these responses and then an error. */
export function fail(code: grpc.status, details: string, ...responses) {
  return (call) => {
    for (const response of responses) {
      call.write(response);
    }
    call.emit("error", { code, details });
  };
}

/** A handler that fails, and asks for the call to be made again after a while. */
export function askForRetry(nanos: number) {
  const value = root.lookupType("RetryInfo").encode({ delay: { nanos } }).finish();
  const details = [{ type: "type.googleapis.com/google.rpc.RetryInfo", value }];
  const metadata = new grpc.Metadata();
  const status = root.lookupType("Status").encode({ details }).finish();
  metadata.set("grpc-status-details-bin", Buffer.from(status));
  return (call) =>
    call.emit("error", { code: grpc.status.RESOURCE_EXHAUSTED, details: "busy", metadata });
}

/** A handler that acts as each of these in turn, and then as the last. */
export function inTurn(...handlers) {
  return (call) => (handlers.length > 1 ? handlers.shift() : handlers[0])(call);
}

function runCommand(call) {
  const { statement } = call.request.plan.command;
  answer(...(statement ? [{ result: { relation: statement.input } }] : []), COMPLETE)(call);
}

export async function startMock(tls?: { key: string; certificate: string }) {
  /** A test replaces these. `query` and `command` are the two kinds of ExecutePlan. */
  const handlers: Record<string, (call) => void> = {
    Config: answer({ serverSession: "first" }),
    command: runCommand,
    ExecutePlan: (call) => handlers[call.request.plan.command ? "command" : "query"](call),
  };
  const calls = [];
  const server = new grpc.Server({ "grpc.max_receive_message_length": -1 });
  for (const [method, answerName] of Object.entries(ANSWERS)) {
    const [asked, answered] = [root.lookupType(method), root.lookupType(answerName)];
    const handle = (call) => {
      calls.push({ method, headers: call.metadata.getMap(), ...call.request });
      (handlers[method] ?? answer({}))(call);
    };
    server.register(
      `/spark.connect.SparkConnectService/${method}`,
      handle,
      (response) => Buffer.from(answered.encode(response).finish()),
      (bytes) => asked.toObject(asked.decode(bytes)),
      "serverStream",
    );
  }
  const pair = tls && {
    private_key: Buffer.from(tls.key),
    cert_chain: Buffer.from(tls.certificate),
  };
  const credentials = pair
    ? grpc.ServerCredentials.createSsl(null, [pair])
    : grpc.ServerCredentials.createInsecure();
  const port = await new Promise<number>((resolve, reject) => {
    server.bindAsync("127.0.0.1:0", credentials, (error, bound) =>
      error ? reject(error) : resolve(bound),
    );
  });
  return {
    port,
    address: `sc://127.0.0.1:${port}`,
    handlers,
    callsOf: (method: string) => calls.filter((call) => call.method === method),
    stop: () => server.forceShutdown(),
  };
}
