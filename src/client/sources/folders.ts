/** Finds the files that a path stands for, in Node: itself, those of a folder, or those that match a glob. */
import type { Stats } from "node:fs";
import { SashframeError } from "../../plan/errors.ts";
import {
  type ChosenFiles,
  checkIsPlainFolder,
  globMatcher,
  isGlob,
  isHidden,
  tablesAmong,
  tablesMatched,
} from "../../protocol/choosing-files.ts";
import type { ReadRequest } from "../../protocol/files.ts";
import { foldersIn, lastSegment } from "../../protocol/paths.ts";
import { openPath, reading } from "./disk.ts";
import type { FoundFile, FoundFiles } from "./found.ts";
import { type FileSystem, systemCode } from "./node.ts";

/** Gathers the sizes of the files under one folder, by their paths from it. */
class Listing {
  readonly sizes = new Map<string, number>();
  readonly #files: FileSystem;
  readonly #root: string;
  readonly #signal: AbortSignal | undefined;

  /** `root` is "" or ends with a slash, as does every folder below. */
  constructor(files: FileSystem, root: string, signal: AbortSignal | undefined) {
    this.#files = files;
    this.#root = root;
    this.#signal = signal;
  }

  /**
   * Adds what `segments` match in `folder`, or everything in it if none is left. `above` identifies the
   * folders on the way here, to which a link may lead back.
   */
  async add(
    folder: string,
    segments: readonly string[],
    above: readonly string[] = [],
  ): Promise<void> {
    this.#signal?.throwIfAborted();
    const place = await this.#files.realpath(this.#root + folder || ".");
    if (above.includes(place)) {
      return;
    }
    const [segment, ...rest] = segments;
    const names = await this.#files.readdir(place);
    if (segment === undefined) {
      checkIsPlainFolder(names);
    } else if (segment === "**") {
      await this.add(folder, rest, above);
    }
    const matcher = globMatcher(segment ?? "*");
    for (const name of names.filter((each) => each === segment || matcher.test(each))) {
      const isShown = !isHidden(name) || segment?.[0] === name[0];
      const stats = await this.#statsOf(folder + name);
      if (stats?.isDirectory() && isShown) {
        await this.add(`${folder}${name}/`, segment === "**" ? segments : rest, [...above, place]);
      } else if (stats?.isFile() && rest.length === 0 && (isShown || segment === undefined)) {
        this.sizes.set(folder + name, stats.size);
      }
    }
  }

  /** Undefined for a link to nothing, or a file that has just gone. */
  #statsOf(path: string): Promise<Stats | undefined> {
    return this.#files.stat(this.#root + path).catch((thrown) => {
      if (systemCode(thrown) !== "ENOENT") {
        throw thrown;
      }
      return undefined;
    });
  }
}

/** A glob's leading folders that have no wildcard, and its other segments. */
function splitGlob(glob: string): [root: string, segments: string[]] {
  const segments = glob.split(process.platform === "win32" ? /[\\/]/ : "/");
  const rest = segments.splice(segments.findIndex(isGlob));
  return [segments.map((segment) => `${segment}/`).join(""), rest.filter(Boolean)];
}

function checkFound(path: string, isFolder: boolean, { tables, passedOver }: ChosenFiles): void {
  if (tables.length === 0) {
    const reason = isFolder ? "it is a folder with no table in it" : "no such file matches it";
    const others = passedOver.length > 0 ? `, only files such as ${passedOver[0]}` : "";
    throw new SashframeError("SOURCE_UNAVAILABLE", `Cannot read ${path}: ${reason}${others}.`);
  }
}

/** A name with wildcards in it is a glob only if nothing has that very name. */
export function findOnDisk(
  files: FileSystem,
  address: string | URL,
  { format }: ReadRequest,
  signal: AbortSignal | undefined,
): Promise<FoundFiles> {
  const fileAt = (path: string, name: string, localSize: number): FoundFile => ({
    name,
    folders: foldersIn(name),
    address: path,
    localSize,
    open: (opening) => openPath(files, path, opening, signal),
  });
  return reading(String(address), async () => {
    const path =
      address instanceof URL
        ? process.getBuiltinModule("node:url").fileURLToPath(address)
        : address;
    const stats = await files.stat(path).catch((thrown) => {
      if (!isGlob(path)) {
        throw thrown;
      }
    });
    if (stats && !stats.isDirectory()) {
      return { files: [fileAt(path, lastSegment(path), stats.size)] };
    }
    const [root, segments] = stats ? [path.replace(/\/*$/, "/"), []] : splitGlob(path);
    const listing = new Listing(files, root, signal);
    await listing.add("", segments);
    const paths = [...listing.sizes.keys()].sort();
    const chosen = stats ? tablesAmong(paths, format) : tablesMatched(path, paths, format);
    checkFound(path, stats !== undefined, chosen);
    return {
      files: chosen.tables.map((name) => fileAt(root + name, name, listing.sizes.get(name) ?? 0)),
      several: { name: lastSegment(path.replace(/[\\/]+$/, "")), passedOver: chosen.passedOver },
    };
  });
}
