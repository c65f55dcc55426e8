/** Installs Spark from PyPI, and runs its Connect server on loopback for as long as it is needed. */
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The release that the page of differences describes. */
const REQUIREMENT = "pyspark==4.3.0";
const ENVIRONMENT = fileURLToPath(new URL("../../../build/spark-venv", import.meta.url));
const SERVER_CLASS = "org.apache.spark.sql.connect.service.SparkConnectServer";
const STARTUP_MILLISECONDS = 300_000;

function sparkHomeOf(python: string): string | null {
  const script =
    "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
  const { status, stdout } = spawnSync(python, ["-c", script], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : null;
}

function checkJava(): void {
  const { JAVA_HOME } = process.env;
  if (spawnSync(JAVA_HOME ? join(JAVA_HOME, "bin", "java") : "java", ["-version"]).status !== 0) {
    throw new Error("Spark needs Java 17 or later, on PATH or under JAVA_HOME.");
  }
}

/** A Python that has pyspark, and the package's folder: $PYTHON, or one set up under build/. */
export function installSpark() {
  checkJava();
  const python = process.env.PYTHON ?? join(ENVIRONMENT, "bin", "python");
  if (!process.env.PYTHON && !sparkHomeOf(python)) {
    console.log(`Installing ${REQUIREMENT} in ${ENVIRONMENT}`);
    execFileSync("python3", ["-m", "venv", ENVIRONMENT], { stdio: "inherit" });
    execFileSync(python, ["-m", "pip", "install", "--quiet", REQUIREMENT], { stdio: "inherit" });
  }
  const home = sparkHomeOf(python);
  if (!home) {
    throw new Error(`${python} has no pyspark. Install ${REQUIREMENT} there, or unset PYTHON.`);
  }
  return { python, home };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function untilStarted(child: ChildProcess): Promise<void> {
  let log = "";
  return new Promise((resolve, reject) => {
    const fail = (why: string) => reject(new Error(`Spark ${why}:\n${log}`));
    setTimeout(() => fail("did not start in time"), STARTUP_MILLISECONDS).unref();
    child.on("error", reject).on("exit", () => fail("stopped"));
    child.stderr?.on("data", (chunk) => {
      log = (log + chunk).slice(-4000);
      if (log.includes("Spark Connect server started")) {
        resolve();
      }
    });
  });
}

const LOGGING = `rootLogger.level = error
rootLogger.appenderRef.console.ref = console
appender.console.type = Console
appender.console.name = console
appender.console.target = SYSTEM_ERR
appender.console.layout.type = PatternLayout
appender.console.layout.pattern = %m%n%ex{1}
logger.server.name = ${SERVER_CLASS}
logger.server.level = info
`;

const SETTINGS = {
  "spark.connect.grpc.binding.address": "127.0.0.1",
  // Short streams make the client pick up long results again.
  "spark.connect.execute.reattachable.senderMaxStreamSize": "1m",
  "spark.connect.progress.reportInterval": "200ms",
  "spark.driver.bindAddress": "127.0.0.1",
  "spark.driver.host": "127.0.0.1",
  "spark.driver.memory": "1g",
  "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
  "spark.ui.enabled": false,
  // With several partitions, rows lose any order that the SQL does not ask for.
  "spark.sql.shuffle.partitions": 3,
  "spark.sql.adaptive.enabled": false,
  // For tiny tables, compiling a query or parsing a view again takes longer than the query.
  "spark.sql.codegen.wholeStage": false,
  "spark.sql.codegen.factoryMode": "NO_CODEGEN",
  "spark.sql.legacy.storeAnalyzedPlanForView": true,
  // The client must set these right.
  "spark.sql.legacy.timeParserPolicy": "LEGACY",
  "spark.sql.mapKeyDedupPolicy": "LAST_WIN",
  "spark.sql.decimalOperations.allowPrecisionLoss": false,
  "spark.sql.session.timeZone": "Pacific/Auckland",
  "spark.sql.ansi.enabled": false,
};

/**
 * Runs a command until its input closes, and then removes the directory `$0`. The input closes however
 * this process ends, so the server never outlives it.
 */
const WATCHED = `exec 3<&0
(trap '' INT TERM HUP; read -r _ <&3; kill -9 $$; sleep 1; rm -rf "$0") &
exec "$@" </dev/null`;

export async function startServer(home: string) {
  const directory = mkdtempSync(join(tmpdir(), "sashframe-spark-"));
  writeFileSync(join(directory, "log4j2.properties"), LOGGING);
  const [port, token] = [await freePort(), crypto.randomUUID()];
  const settings = {
    ...SETTINGS,
    "spark.connect.grpc.binding.port": port,
    "spark.local.dir": directory,
  };
  const command = [
    join(home, "bin", "spark-submit"),
    ...["--master", "local[1]", "--class", SERVER_CLASS],
    ...Object.entries(settings).flatMap(([key, value]) => ["--conf", `${key}=${value}`]),
  ];
  const child = spawn("sh", ["-c", WATCHED, directory, ...command], {
    cwd: directory,
    stdio: ["pipe", "ignore", "pipe"],
    env: {
      ...process.env,
      SPARK_HOME: home,
      SPARK_CONF_DIR: directory,
      SPARK_LOCAL_IP: "127.0.0.1",
      SPARK_CONNECT_AUTHENTICATE_TOKEN: token,
    },
  });
  const closed = new Promise((resolve) => child.on("close", resolve));
  await untilStarted(child);
  return {
    address: `sc://127.0.0.1:${port}/;token=${token}`,
    directory,
    async stop() {
      child.stdin.end();
      await closed;
    },
  };
}
