import { distance } from 'fastest-levenshtein';
import type { Input } from './grammar/parser.js';
import { isCue, spellingsOf } from './lexicon/index.js';
import type { Term } from './lexicon/vocabulary.js';
import { startsWord } from './spans.js';

const single = (spellings: string[]) => new Set(spellings.filter((spelling) => /^[\p{L}@-]+$/u.test(spelling)));
const termWords = (...names: Term[]) => single(names.flatMap((name) => spellingsOf(({ terms }) => terms[name])));

const NAMES = single(
  spellingsOf(({ weekdays }) => weekdays).concat(
    spellingsOf(({ months }) => months),
    spellingsOf(({ nearDays }) => nearDays),
  ),
);
const UNITS = single(spellingsOf(({ units }) => units));
const NUMBERS = single(spellingsOf(({ cardinals }) => cardinals));
/** Words that want a time word after them. */
const QUALIFIERS = new Set([...termWords('next', 'every', 'everyOther', 'halfTo'), 'kl', 'klokka', 'klokken']);
/** Words that tie one time to another. */
const RELATIONS = termWords('before', 'after', 'until', 'between', 'previous', 'minutesPast');
const GLUE = termWords('at', 'on', 'of', 'the', 'in', 'about', 'a', 'this', 'from');

const sortedLetters = (word: string) => [...word].sort().join('');

/** "fridya", "tomorro", "febuary". Short names are left out: "match" is no slip for "march". */
function isMisspeltName(word: string): boolean {
  if (word.length < 5 || word.length > 12) return false;
  return [...NAMES].some(
    (name) =>
      (name.length > 6 || /da[yg]$/.test(name)) &&
      distance(word, name) <= (sortedLetters(word) === sortedLetters(name) ? 2 : 1),
  );
}

/** "25:00", "13pm", "45th", "32/13", "2027-13-01". */
const NUMERIC = /^\d{1,4}(?:[:/]\d|[.-]\d+[.-]\d|\.\d\d\b| ?[ap]\.?m\b|(?:st|nd|rd|th)\b)/i;

/** Whether the token speaks of time, although the grammar made nothing of it. */
export function isTimeLike(input: Input, index: number): boolean {
  const { tokens, source } = input;
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (!token) return false;
  const previous = before?.text ?? '';
  if (QUALIFIERS.has(previous) || QUALIFIERS.has(token.text)) return previous !== 'alle' && token.text !== 'alle';
  if (token.kind === 'digits') {
    const ahead = source.slice(token.from, token.from + 16);
    return NUMERIC.test(ahead) || (['at', 'the', 'den'].includes(previous) && !/^\d+ ?\p{Lu}/u.test(ahead));
  }
  if (UNITS.has(token.text)) return token.text.length > 2 && (before?.kind === 'digits' || NUMBERS.has(previous));
  if (isCue('vague', token)) return true;
  if (NAMES.has(token.text)) return !isCue('everyday', token) || before?.kind === 'digits';
  return isMisspeltName(token.text) || (['on', 'this'].includes(previous) && token.text.endsWith('day'));
}

const REACH = 12;

/** Where a phrase that starts at `from` really starts, once the time-like words before it are counted in. */
export function startOfLeftovers(input: Input, from: number, hasDay: boolean): number {
  const { tokens, source } = input;
  let start = from;
  for (let index = from - 1; index >= Math.max(0, from - REACH); ) {
    let first = index;
    while (first > 0 && !startsWord(input, first)) first--;
    const token = tokens[first];
    if (!token) break;
    const { text } = token;
    const isLink = GLUE.has(text) || RELATIONS.has(text) || isCue('alternative', token);
    // With a day given, "Taco Tuesday" and "Ada's 30th" are names; so is a title's only word.
    const mayBeName =
      hasDay &&
      start === from &&
      index === from - 1 &&
      /^(?:\p{Lu}|\d+[a-z]{2}\b)/u.test(source.slice(token.from, token.from + 6));
    const changesMeaning =
      index === start - 1 &&
      first > 0 &&
      RELATIONS.has(text) &&
      token.kind === 'word' &&
      !['to', 'til', 'from', 'fra', 'over'].includes(text);
    if (changesMeaning || (first > 0 && !mayBeName && isTimeLike(input, first))) start = first;
    else if (!isLink && !(index === start - 1 && start < from && (token.kind === 'digits' || NUMBERS.has(text)))) break;
    else if (!isLink) start = first;
    index = first - 1;
  }
  return start;
}

/** Whether what follows a phrase is a place, company or purpose, as in "at Luigi's", and says nothing of time. */
export function isDetail(input: Input, from: number, to: number): boolean {
  const { tokens, source } = input;
  const first = tokens[from];
  if (!first || from >= to) return true;
  const isSetOff =
    /[,(\n]/.test(source.slice(tokens[from - 1]?.to, first.from)) || /\p{Extended_Pictographic}/u.test(first.text);
  return (isSetOff || isCue('detail', first)) && !continuesTime(input, from);
}

/** Whether the words from `from` go on about time: "or saturday", "at sunset", "before the exam". */
export function continuesTime(input: Input, from: number): boolean {
  for (let index = from; index < from + REACH; index++) {
    const token = input.tokens[index];
    if (!token) return false;
    if (isTimeLike(input, index)) return true;
    const isLink = GLUE.has(token.text) || isCue('detail', token) || isCue('alternative', token);
    if (!isLink)
      return token.kind === 'digits'
        ? isTimeLike(input, index + 1) || index + 1 === input.tokens.length
        : RELATIONS.has(token.text);
  }
  return false;
}
