const warned = new Set<string>();

/** Warns of a slip in a program that must keep working, the first time that it is made. */
export function warnOnce(slip: string, explain: () => string): void {
  if (warned.has(slip)) return;
  warned.add(slip);
  console.warn(`retropath: ${explain()}`);
}

/** For the setter of a property that only the constructor sets. */
export function warnReadOnly(owner: string, property: string): void {
  const problem = `assigning to ${property} has no effect on a ${owner}; make a new one with that option`;
  warnOnce(problem, () => problem);
}
