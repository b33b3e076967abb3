const warned = new Set<string>();

/** For the setter of a property that only the constructor sets. A program that assigns to it must keep working. */
export function warnReadOnly(owner: string, property: string): void {
  if (warned.has(`${owner} ${property}`)) return;
  warned.add(`${owner} ${property}`);
  console.warn(`retropath: assigning to ${property} has no effect on a ${owner}; make a new one with that option`);
}
