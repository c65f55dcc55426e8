/** Runs the playground's examples without a browser, against any session. */
import * as sashframe from "sashframe";
import { sampleCsv } from "../../scripts/site/sample-files.ts";
import { compile } from "../../web/runner/compile.ts";
import { samples } from "../../web/samples/index.ts";

const AsyncFunction = (async () => {}).constructor;

/** Registers each sample table under its name. */
export async function loadSamples(session) {
  for (const { name } of samples) {
    const frame = await session.read.csv(new Blob([sampleCsv(name)]));
    frame.createOrReplaceTempView(name);
  }
}

/** The frame that a TypeScript program shows. A sample's file stands for its registered table. */
export async function shownBy(code, session) {
  const csv = async (file) => session.table(samples.find(({ path }) => path === file).name);
  const createSession = async ({ timeZone = "UTC" } = {}) => {
    session.sql(`SET TIME ZONE '${timeZone}'`);
    return { read: { csv }, sql: (text) => session.sql(text) };
  };
  const library = { ...sashframe, createSession };
  const { prototype } = sashframe.DataFrame;
  const { show } = prototype;
  let shown: sashframe.DataFrame;
  prototype.show = async function () {
    shown = this;
  };
  try {
    // In a block, a program may declare a `session` of its own.
    const program = AsyncFunction("require", "exports", "session", `{${await compile(code)}\n}`);
    await program(() => library, {}, session);
  } finally {
    prototype.show = show;
  }
  return shown;
}
