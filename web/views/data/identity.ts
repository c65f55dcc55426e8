/** Numbers objects, for a `key` that starts a component afresh when its subject is replaced. */

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(subject: object): number {
  const identity = identities.get(subject) ?? ++lastIdentity;
  identities.set(subject, identity);
  return identity;
}
