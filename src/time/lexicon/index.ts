import type { Language } from '../../language.js';
import type { Token } from '../tokens.js';
import { en } from './en.js';
import { nb } from './nb.js';
import type { Cue, Spellings, Vocabulary } from './vocabulary.js';

export const VOCABULARIES = [en, nb];

/** Every spelling in both languages of whatever `pick` selects. */
export function spellingsOf(pick: (vocabulary: Vocabulary) => Spellings | Record<string, Spellings>): string[] {
  return VOCABULARIES.map(pick)
    .flatMap((picked) => (typeof picked === 'string' ? picked : Object.values(picked)))
    .flatMap((spellings) => spellings.split('|'));
}

const cueWords = new Map<Cue, Set<string>>();

export function isCue(cue: Cue, token: Token | undefined): boolean {
  const words = cueWords.get(cue) ?? new Set(spellingsOf(({ cues }) => cues[cue]));
  cueWords.set(cue, words);
  return token !== undefined && words.has(token.text);
}

/** In English, "tomorrow to water the plants" holds no two; in Norwegian, "fri" is no Friday. */
export function isNativeWord(token: Token | undefined, language: Language): boolean {
  return token !== undefined && { en, nb }[language].cues.native.split('|').includes(token.text);
}

function wordsOf({ cues: _, ...grammar }: Vocabulary): Set<string> {
  const spellings = Object.values(grammar).flatMap((table) => Object.values<Spellings>(table));
  return new Set(spellings.join('|').match(/\p{L}+/gu));
}

const [ENGLISH, NORWEGIAN] = [wordsOf(en), wordsOf(nb)];

/** The language that most of the time words are in. */
export function languageOf(tokens: readonly Token[], tie: Language): Language {
  const lead = tokens.reduce((sum, { text }) => sum + Number(NORWEGIAN.has(text)) - Number(ENGLISH.has(text)), 0);
  if (lead === 0) return tie;
  return lead > 0 ? 'nb' : 'en';
}
