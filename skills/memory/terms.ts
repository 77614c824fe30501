import { stemmer as stemEnglish } from '@orama/stemmers/english';
import { stemmer as stemNorwegian } from '@orama/stemmers/norwegian';
import { stopwords as englishStopWords } from '@orama/stopwords/english';
import { stopwords as norwegianStopWords } from '@orama/stopwords/norwegian';
import type { Person } from 'portner';

/** One thing that a question asks about, as the terms under which a memory about it is filed. */
export interface Topic {
  whole: string[];
  /** Where one of the two words is only a part of the other. */
  partial: string[];
  /** It stands for "I", "my" or "jeg". */
  isAsker?: boolean;
}

const STOP_WORDS = [new Set<string>(englishStopWords), new Set<string>(norwegianStopWords)] as const;
const FIRST_PERSON = [/^(i|i'(m|d|ve|ll)|me|my|mine|myself)$/, /^(jeg|eg|meg|min|mi|mitt|mine)$/] as const;

const WORD = /<@!?[\w:-]+>|[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:'\p{L}+)?|\p{Extended_Pictographic}/gu;
const LONGEST_WORD = 40;
const SHORTEST_PART = 4;
/** Keeps the cost of a look-up from growing with the message. */
const MAX_TOPICS = 16;
const MAX_PARTS = 12;

interface Word {
  text: string;
  /** Too common to search for, and not written as a name is. */
  common: boolean;
  firstPerson: boolean;
}

function wordsIn(text: string): Word[] {
  const written = text.normalize('NFKC').replaceAll('’', "'").match(WORD) ?? [];
  const lower = written.map((word) => word.toLowerCase().replace('<@!', '<@').slice(0, LONGEST_WORD));
  // One language's filler is the other's content ("Hans", "bare", "men"), and Norwegian "i" is not English "I".
  const counts = STOP_WORDS.map((stopWords) => lower.filter((word) => stopWords.has(word)).length);
  const likely = ([0, 1] as const).filter((language) => counts[language] === Math.max(...counts));
  const shouted = text === text.toUpperCase();
  return lower.map((word, at) => {
    const named = at > 0 && !shouted && /^\p{Lu}\p{L}+$/u.test(written[at] ?? '');
    const ambiguous = word === 'i' && likely.length > 1 && at > 0 && written[at] === 'i';
    return {
      text: word.replace(/'s$/, ''),
      common: !named && likely.some((language) => STOP_WORDS[language].has(word)),
      firstPerson: !ambiguous && likely.some((language) => FIRST_PERSON[language].test(word)),
    };
  });
}

const unique = (terms: string[]) => [...new Set(terms)];
const isLetters = (word: string) => /^\p{L}+$/u.test(word);

/** People mix the languages in one sentence, so every word is stemmed as both. */
const stemsOf = (word: string): string[] =>
  isLetters(word) ? unique([stemEnglish(word), stemNorwegian(word)]) : [word];

/** Every beginning and end that could be a word of its own: "hytt" and "nøkkel" in "hyttenøkkelen". */
function partsOf(word: string, shortestRest: number): string[] {
  if (!isLetters(word)) return [];
  const stem = stemNorwegian(word);
  const parts: string[] = [];
  for (let length = SHORTEST_PART; length < stem.length; length++) {
    if (stem.length - length >= shortestRest) parts.push(stem.slice(0, length));
    if (stem.length - length >= SHORTEST_PART - 1) parts.push(stem.slice(-length));
  }
  return parts;
}

const asPart = (term: string) => `~${term}`;
const asPerson = ({ id }: Pick<Person, 'id'>) => `<@${id}>`.toLowerCase();
const nameTerms = ({ name }: Person) => wordsIn(name).flatMap(({ text }) => stemsOf(text));

export const speaksOfSelf = (text: string): boolean => wordsIn(text).some(({ firstPerson }) => firstPerson);

/** What a fact is filed under. "I like sushi" is also filed under whoever said it. */
export function termsOf(fact: string, speaker: Person): string[] {
  return unique(
    wordsIn(fact).flatMap(({ text, common, firstPerson }) => {
      if (firstPerson) return [asPerson(speaker), ...nameTerms(speaker)];
      return common ? [text] : [...stemsOf(text), ...partsOf(text, 1).map(asPart)];
    }),
  );
}

function topicOf(word: string): Topic {
  const stems = stemsOf(word);
  const parts = partsOf(word, SHORTEST_PART - 1).slice(0, MAX_PARTS);
  return { whole: unique([...stems, word]), partial: unique([...stems.map(asPart), ...parts]) };
}

/** With `orCommon`, a question of nothing but common words, such as "hans" or "may", is taken at its word. */
export function topicsOf(question: string, asker: Person, { orCommon = false } = {}): Topic[] {
  const words = wordsIn(question);
  const others = words.filter(({ firstPerson }) => !firstPerson);
  const self = others.length < words.length;
  const telling = others.filter(({ common }) => !common);
  const texts = unique((telling.length || self || !orCommon ? telling : others).map(({ text }) => text));
  // A long message tends to put its question first or last.
  const kept = texts.length > MAX_TOPICS ? [...texts.slice(0, MAX_TOPICS / 2), ...texts.slice(-MAX_TOPICS / 2)] : texts;
  const me = { whole: [asPerson(asker)], partial: nameTerms(asker), isAsker: true };
  return [...kept.map(topicOf), ...(self ? [me] : [])];
}
