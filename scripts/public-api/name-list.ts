/** Public names by their owner, and their form as text: a line for each owner, `owner: name name …`. */

const NAME = /"(?:[^"\\]|\\.)*"|\S+/g;

export class NameList {
  readonly #names = new Map<string, Set<string>>();

  static parse(text: string): NameList {
    const list = new NameList();
    for (const line of text.split("\n").filter((each) => each && !each.startsWith("#"))) {
      const colon = line.indexOf(": ");
      for (const [name] of line.slice(colon + 2).matchAll(NAME)) {
        list.add(line.slice(0, colon), name);
      }
    }
    return list;
  }

  add(owner: string, name: string): void {
    this.#names.set(owner, (this.#names.get(owner) ?? new Set<string>()).add(name));
  }

  /** The names here that `other` lacks, each after its owner. */
  missingFrom(other: NameList): string[] {
    return [...this.#names].flatMap(([owner, names]) =>
      [...names]
        .filter((name) => !other.#names.get(owner)?.has(name))
        .map((name) => `${owner}: ${name}`),
    );
  }

  toString(): string {
    return [...this.#names]
      .map(([owner, names]) => `${owner}: ${[...names].sort().join(" ")}\n`)
      .sort()
      .join("");
  }
}
