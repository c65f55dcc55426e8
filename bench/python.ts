/** The Python that runs the native engines: the one in $PYTHON, or a virtual environment that this sets up. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fromRoot } from "./paths.ts";

/** The path of a Python that has the packages, or null if they cannot be installed. */
export function pythonWith(...packages: string[]): string | null {
  if (process.env.PYTHON) {
    return process.env.PYTHON;
  }
  const environment = fromRoot("build/bench/venv");
  const python = `${environment}/bin/python`;
  try {
    if (!existsSync(python)) {
      execFileSync("python3", ["-m", "venv", environment]);
    }
    execFileSync(python, [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--disable-pip-version-check",
      ...packages,
    ]);
    return python;
  } catch (error) {
    console.error(
      `A suite was left out: it needs python3, venv and PyPI, for ${packages.join(" and ")}.\n${(error as Error).message}`,
    );
    process.exitCode = 1;
    return null;
  }
}
