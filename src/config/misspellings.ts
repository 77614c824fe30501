import { closest, distance } from 'fastest-levenshtein';
import { SETTINGS } from './settings.js';

const KNOWN_NAMES = Object.entries(SETTINGS).flatMap(([name, { aliases = {} }]) => [name, ...Object.keys(aliases)]);
/** Ollama's own, for the folder of its models. */
const OTHERS_NAMES = ['OLLAMA_MODELS'];
const SAME_AS: Record<string, string> = { DB: 'DATABASE', TZ: 'TIMEZONE', IDS: 'ID', PORTNER: '' };

export const isSetting = (name: string): boolean => KNOWN_NAMES.includes(name);

/** @param lettersPerSlip How many letters a name needs for each slip that is forgiven. */
function bySpelling(name: string, lettersPerSlip: number): string | undefined {
  const typed = name.toUpperCase();
  const meant = closest(typed, KNOWN_NAMES);
  const sameLetters = [...typed].sort().join() === [...meant].sort().join();
  return sameLetters || distance(typed, meant) <= Math.min(3, meant.length / lettersPerSlip) ? meant : undefined;
}

const wordsOf = (name: string) =>
  name
    .toUpperCase()
    .split(/[_.-]/)
    .map((word) => SAME_AS[word] ?? word)
    .filter(Boolean);

/** For a name with words left out or in another order, such as BOT_TOKEN. */
function byWords(name: string): string | undefined {
  const typed = wordsOf(name);
  return KNOWN_NAMES.find((known) => typed.length && typed.every((word) => wordsOf(known).includes(word)));
}

/** The setting that a name in .env was probably meant as. */
export const meantInFile = (name: string): string | undefined => bySpelling(name, 4) ?? byWords(name);

/** The environment is full of other programs' names, so it takes a closer likeness. */
export const meantInEnvironment = (name: string): string | undefined =>
  OTHERS_NAMES.includes(name) ? undefined : bySpelling(name, 7);

export function misspellingsAmong(names: string[], meantAs: typeof meantInFile): string[] {
  return names.flatMap((name) => {
    const meant = !isSetting(name) && meantAs(name);
    return meant ? `${name} is not a setting, and is ignored. Did you mean ${meant}?` : [];
  });
}
