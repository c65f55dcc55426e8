/** What to tell someone who wrote a name that Spark has and Sashframe does not. */
import { ONLY_IN_SPARK } from "sashframe/tooling";
import {
  GLOBALS,
  LACKING_FUNCTIONS,
  LACKING_MEMBERS,
  type Lacking,
  type Owner,
} from "./spark-names.ts";

/** Whether a class, or the library, has a name. */
export type Has = (name: string) => boolean;

function camelCase(name: string): string {
  return name.replace(/_([a-z\d])/g, (_, first: string) => first.toUpperCase());
}

function snakeCase(name: string): string {
  return name.replace(/(?!^)[A-Z]/g, (first) => `_${first.toLowerCase()}`);
}

function respelling(name: string, has: Has): string | undefined {
  const ours = camelCase(name);
  return ours !== name && has(ours) ? `PySpark's \`${name}\` is \`${ours}\` here.` : undefined;
}

function lackOf(name: string, instead = ""): string {
  return `Spark has \`${name}\`, and Sashframe does not. ${instead}`.trim();
}

function listedLack(name: string, lacking: Lacking): string | undefined {
  const isIt = (listed: string) => camelCase(listed) === camelCase(name);
  const entry = lacking.find(([names]) => names.split(/\s+/).some(isIt));
  return entry && lackOf(name, entry[1]);
}

export function isOwner(className: string): className is Owner {
  return Object.hasOwn(LACKING_MEMBERS, className);
}

export function adviceOnMember(owner: Owner, name: string, has: Has): string | undefined {
  return respelling(name, has) ?? listedLack(name, LACKING_MEMBERS[owner]);
}

/** For a name that was asked of the library, which does not export it. */
export function adviceOnExport(name: string, has: Has): string | undefined {
  const fromSql = ONLY_IN_SPARK.includes(snakeCase(name)) ? lackOf(name) : undefined;
  return respelling(name, has) ?? listedLack(name, LACKING_FUNCTIONS) ?? fromSql;
}

/** For a name that nothing declares. Spark's own `user` or `version` is likelier a mistyped variable. */
export function adviceOnUndeclared(name: string, isCalled: boolean, has: Has): string | undefined {
  const isFunctionOrClass = isCalled || /^[A-Z]/.test(name);
  if (GLOBALS.has(name) || !isFunctionOrClass) {
    return GLOBALS.get(name);
  }
  return has(name)
    ? `Import it first: \`import { ${name} } from "sashframe"\`.`
    : adviceOnExport(name, has);
}
