/** "sashframe/spark": the same API in Node, run by Apache Spark through Spark Connect. */

import type { SessionOptions } from "../api/create-session.ts";
import { withEverything } from "../api/full-settings.ts";
import { COUNT, checkOptions, type Rules, SESSION_RULES, TEXT } from "../api/option-rules.ts";
import { SashframeError } from "../plan/errors.ts";
import { quoteName } from "../plan/expression/print.ts";
import { requireZone } from "../plan/types/time/zone.ts";
import { parseAddress } from "./address.ts";
import { SparkBackend } from "./backend.ts";
import { SparkSession } from "./session.ts";
import { Channel } from "./wire/channel.ts";
import { Cluster } from "./wire/cluster.ts";
import { DEFAULT_RETRIES } from "./wire/retries.ts";

export type { SaveTableOptions, SparkSession } from "./session.ts";

/** The settings of a session on Spark. */
export interface ConnectOptions extends SessionOptions {
  /** The tables to load at once. By default, the first 100 of the current database. */
  readonly tables?: readonly string[];
  /** The authorities that TLS trusts, as PEM text, in place of Node's own. They turn TLS on. */
  readonly certificates?: string;
  /** How long to wait for the server's first answer, in milliseconds; 30,000 by default. */
  readonly timeout?: number;
  /** How often in a row a call that fails for a passing reason is tried again: 15 by default, over ten minutes. */
  readonly retries?: number;
}

const RULES: Rules = {
  ...SESSION_RULES,
  tables: {
    expected: "an array of names",
    accepts: (value) => Array.isArray(value) && value.every(TEXT.accepts),
  },
  certificates: TEXT,
  retries: COUNT,
  timeout: {
    expected: "a number of milliseconds",
    accepts: (value) => Number.isFinite(value) && (value as number) > 0,
  },
};

const DEFAULT_TIMEOUT = 30_000;
const MOST_TABLES_LOADED = 100;

/** One table that cannot be read, such as a broken view, must not keep the others out of reach. */
async function loadDatabase(session: SparkSession, backend: SparkBackend): Promise<void> {
  const tolerate = (what: string) => (thrown: unknown) => {
    if (!(thrown instanceof SashframeError) || thrown.code === "CONNECTION_FAILED") {
      throw thrown;
    }
    session.context.warn([`${what} could not be loaded. ${thrown.message}`]);
  };
  const names = (await backend.listTables().catch(tolerate("The list of tables"))) ?? [];
  if (names.length > MOST_TABLES_LOADED) {
    session.context.warn([
      `Only ${MOST_TABLES_LOADED} of the database's ${names.length} tables were loaded. Name yours in the option \`tables\`.`,
    ]);
  }
  const loads = names.slice(0, MOST_TABLES_LOADED).map((name) => {
    return session.loadTable(quoteName(name)).catch(tolerate(`The table \`${name}\``));
  });
  await Promise.all(loads);
}

/**
 * Opens a session on a Spark Connect server, given as `sc://host:port/;use_ssl=true;token=…`. It needs
 * the package `@grpc/grpc-js`.
 *
 * @example
 * async function countOnSpark(address: string) {
 *   const { connect } = await import("sashframe/spark");
 *   const spark = await connect(address);
 *   console.log(await spark.range(1_000_000_000).count());
 *   await spark.close();
 * }
 */
export async function connect(
  address: string,
  options: ConnectOptions = {},
): Promise<SparkSession> {
  checkOptions("connect", options, RULES);
  const {
    tables,
    certificates,
    timeout = DEFAULT_TIMEOUT,
    retries = DEFAULT_RETRIES,
    ...settings
  } = options;
  const surroundings = {
    hasCertificates: certificates !== undefined,
    environment: globalThis.process?.env,
  };
  const channel = await Channel.open(parseAddress(address, surroundings), {
    certificates,
    retries,
  });
  const backend = new SparkBackend(new Cluster(channel));
  try {
    await backend.pinSettings(requireZone(settings.timeZone).name, timeout);
  } catch (thrown) {
    channel.close();
    throw thrown;
  }
  const session = new SparkSession(backend, await withEverything(settings));
  try {
    await (tables
      ? Promise.all(tables.map((name) => session.loadTable(name)))
      : loadDatabase(session, backend));
  } catch (thrown) {
    await session.close();
    throw thrown;
  }
  return session;
}
