/** What the sandbox can ask of the page. */

import type { PortableFrame } from "sashframe/tooling";
import type { Settings } from "../../store/settings.ts";
import type { ErrorOutput, LogOutput } from "../output.ts";
import type { PlainRequest, PlainResponse } from "../requests.ts";
import type { SandboxModule } from "./modules.ts";

export interface NamedFrame {
  readonly name: string;
  readonly frame: PortableFrame;
}

/** The sandbox holds a stranger's code, so the page trusts none of these arguments. */
export interface Host {
  /** The program as JavaScript, line for line, the tables that it can name, and its sessions' settings. */
  program(): { code: string; tables: NamedFrame[]; settings?: Settings };
  /** A new connection to the engine. */
  openPort(): MessagePort;
  /** Computes and shows a frame, or gives the reason that it could not. */
  show(frame: PortableFrame): Promise<ErrorOutput | undefined>;
  log(level: LogOutput["level"], text: string): void;
  fetch(request: PlainRequest): Promise<PlainResponse>;
  /** A chunk that the runtime imports lazily, such as apache-arrow. */
  modules(name: string): Promise<SandboxModule[]>;
  finish(error?: ErrorOutput): void;
}

/** The global through which a compiled program says where it calls `over`. */
export const PLACE_MARKER = "__sashframePlace";
