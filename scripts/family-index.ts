/** The source of the index by which the worker finds a function's family without loading any. */
import { FAMILIES } from "../src/engine/scalar/families.ts";

const HEADER = `/** The family that implements each function. Written by \`npm run docs\`: do not edit. */
import type { Family } from "./families.ts";
`;

export async function familyIndex(): Promise<string> {
  const lines: string[] = [];
  for (const [family, load] of Object.entries(FAMILIES)) {
    for (const name of Object.keys(await load()).sort()) {
      const key = /^\w+$/.test(name) ? name : JSON.stringify(name);
      lines.push(`  ${key}: "${family}",\n`);
    }
  }
  return `${HEADER}\nexport const FAMILY_OF: Readonly<Record<string, Family>> = {\n${lines.join("")}};\n`;
}
