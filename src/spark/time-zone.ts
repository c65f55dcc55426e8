/** Keeps the cluster's session in the time zone that each action needs. */
import { UTC } from "../plan/types/time/zone.ts";
import type { Cluster } from "./wire/cluster.ts";

export class ClusterZone {
  readonly #cluster: Cluster;
  /** The zone of the actions started last; none if that is not known to hold. */
  #zone: string | undefined = UTC.name;
  #isSet: Promise<unknown> = Promise.resolve();
  readonly #running = new Set<Promise<unknown>>();

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  /** Actions in one zone run together. One in another zone waits for them, and then changes the setting. */
  async within<Result>(wanted: string | undefined, work: () => Promise<Result>): Promise<Result> {
    const zone = wanted ?? UTC.name;
    if (zone !== this.#zone) {
      this.#zone = zone;
      this.#isSet = Promise.allSettled(this.#running).then(() => this.#set(zone));
    }
    const result = this.#isSet.then(work);
    this.#running.add(result);
    try {
      return await result;
    } finally {
      this.#running.delete(result);
    }
  }

  async #set(zone: string): Promise<void> {
    try {
      await this.#cluster.configure({ "spark.sql.session.timeZone": zone });
    } catch (thrown) {
      this.#zone = undefined;
      throw thrown;
    }
  }
}
