/** Runs Python for the checks against other tools. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export function run(command: string, ...args: string[]): void {
  execFileSync(command, args, {
    stdio: "inherit",
    env: { ...process.env, PYTHONDONTWRITEBYTECODE: "1" },
  });
}

/** The Python in $PYTHON, or else one under build/ that has the packages in a file of requirements. */
export function pythonWith(name: string, requirements: string): string {
  if (process.env.PYTHON) {
    return process.env.PYTHON;
  }
  const isWindows = process.platform === "win32";
  const environment = fileURLToPath(new URL(`../../build/${name}-venv`, import.meta.url));
  const python = join(environment, isWindows ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(python)) {
    run(isWindows ? "python" : "python3", "-m", "venv", environment);
  }
  run(python, "-m", "pip", "install", "--quiet", "-r", requirements);
  return python;
}
