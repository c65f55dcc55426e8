/** Seeded choices, and text drawn from a grammar. */

/** Each rule lists its forms, in which `<name>` stands for another rule. */
export type Grammar = Record<string, readonly string[]>;

export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** From 0 up to, but short of, `limit`. */
  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Fills the placeholders from `rules` while `depth` lasts, and then from `leaves`. */
  expand(form: string, leaves: Grammar, rules: Grammar = {}, depth = 0): string {
    return form.replace(/<(\w+)>/g, (_placeholder, name) => {
      const branches = depth > 0 && rules[name] && !this.oneIn(3);
      const chosen = this.pick(branches ? rules[name] : leaves[name]);
      return this.expand(chosen, leaves, rules, branches ? depth - 1 : depth);
    });
  }
}
