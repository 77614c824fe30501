import { closest, distance } from 'fastest-levenshtein';

/** The known name that a wrong one was probably meant to be. */
export function meant(name: string, known: readonly string[]): string | undefined {
  const near = known.length ? closest(name, known) : undefined;
  return near && distance(name.toLowerCase(), near.toLowerCase()) <= (name.length > 4 ? 2 : 1) ? near : undefined;
}

export function orUse(name: string, known: readonly string[]): string {
  const near = meant(name, known);
  return near ? `Did you mean \`${near}\`?` : `Use one of ${known.join(', ')}.`;
}

/** A sentence for each property of `given` that nothing reads. */
export const strayProperties = (where: string, given: object, known: readonly string[]): string[] =>
  Object.keys(given)
    .filter((key) => !known.includes(key))
    .map((key) => `${where} has \`${key}\`, which means nothing there. ${orUse(key, known)}`);
