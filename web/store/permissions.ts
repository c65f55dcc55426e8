/** Asks the user before a stranger's program sends a request, and remembers the hosts allowed. */
import { signal } from "@preact/signals";

export interface Question {
  readonly url: URL;
  answer(isAllowed: boolean): void;
}

export class Permissions {
  readonly questions = signal<readonly Question[]>([]);
  readonly #allowedOrigins = new Set<string>();

  /** Decides a run's requests in turn. After one refusal the run may not ask again. */
  forRun(stopped: AbortSignal): (url: URL) => Promise<boolean> {
    let mayAsk = true;
    let latest = Promise.resolve(true);
    const decide = async (url: URL): Promise<boolean> => {
      if (mayAsk && !stopped.aborted && !this.#allowedOrigins.has(url.origin)) {
        mayAsk = await this.#ask(url, stopped);
      }
      return this.#allowedOrigins.has(url.origin);
    };
    return (url) => {
      latest = latest.then(() => decide(url));
      return latest;
    };
  }

  /** Leave was given to one program, for the tables that it could then read. */
  forget(): void {
    this.#allowedOrigins.clear();
  }

  #ask(url: URL, stopped: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (isAllowed: boolean): void => {
        this.questions.value = this.questions.value.filter((other) => other.answer !== answer);
        if (isAllowed) {
          this.#allowedOrigins.add(url.origin);
        }
        resolve(isAllowed);
      };
      stopped.addEventListener("abort", () => answer(false), { once: true });
      this.questions.value = [...this.questions.value, { url, answer }];
    });
  }
}
