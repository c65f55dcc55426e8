/** Saves a result in the caller's thread, since the worker has no disk. */
import { SashframeError } from "../plan/errors.ts";
import { type FileSystem, fileSystem, systemCode, systemReason } from "./sources/node.ts";

/** Gives a finished file its name. A link fails if the name is taken, so no race can replace a file. */
async function publishNew(files: FileSystem, draft: string, path: string): Promise<void> {
  try {
    await files.link(draft, path);
  } catch (thrown) {
    if (systemCode(thrown) === "EEXIST") {
      throw thrown;
    }
    // Some file systems have no links. This copy is exclusive too, and is removed if it fails.
    await files.copyFile(draft, path, files.constants.COPYFILE_EXCL);
  }
}

/** The file appears whole or not at all. */
export async function saveFile(bytes: Uint8Array, path: string, overwrite = false): Promise<void> {
  const files = fileSystem();
  if (!files) {
    const message = "Only Node can write to a path. In a browser, leave it out and use the bytes.";
    throw new SashframeError("UNSUPPORTED", message, { option: "path" });
  }
  const target = overwrite ? await files.realpath(path).catch(() => path) : path;
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    const previous = await files.stat(target).catch(() => undefined);
    await files.writeFile(draft, bytes, { flag: "wx", mode: previous?.mode, flush: true });
    await (overwrite ? files.rename(draft, target) : publishNew(files, draft, target));
  } catch (thrown) {
    if (systemCode(thrown) === "EEXIST") {
      const message = `${path} already exists and was kept. Pass \`overwrite: true\` to replace it.`;
      throw new SashframeError("FILE_EXISTS", message, { option: "overwrite" });
    }
    throw new SashframeError("WRITE_FAILED", `Cannot write ${path}: ${systemReason(thrown)}.`);
  } finally {
    await files.unlink(draft).catch(() => undefined);
  }
}
