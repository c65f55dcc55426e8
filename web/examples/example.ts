/** What an example is made of. */

export interface Example {
  /** Links name an example by its id, so an id never changes. */
  readonly id: string;
  readonly title: string;
  /** The question that the example answers. */
  readonly question: string;
  /** How it does so, in two lines. */
  readonly explanation: string;
  /** Each program shows one result, and the two results are the same. */
  readonly typescript: string;
  readonly sql: string;
  /** The cell whose frame makes the point best. Rows count from 0. */
  readonly inspect?: { readonly column: string; readonly row: number };
}
