import { distance } from 'fastest-levenshtein';
import { date } from './grammar/dates.js';
import type { Input } from './grammar/parser.js';
import { term } from './grammar/words.js';
import { isCue, spellingsOf } from './lexicon/index.js';
import type { Term } from './lexicon/vocabulary.js';
import { isAnniversary, startsWord } from './spans.js';

const singleWords = (...lists: string[][]) => new Set(lists.flat().filter((spelling) => /^[\p{L}@]+$/u.test(spelling)));
const termWords = (...names: Term[]) => singleWords(...names.map((name) => spellingsOf(({ terms }) => terms[name])));

const NAMES = singleWords(
  spellingsOf(({ weekdays }) => weekdays),
  spellingsOf(({ months }) => months),
  spellingsOf(({ nearDays }) => nearDays),
);
const UNITS = singleWords(
  spellingsOf(({ units }) => units),
  spellingsOf(({ terms }) => terms.weekend),
);
const NUMBERS = singleWords(
  spellingsOf(({ cardinals }) => cardinals),
  spellingsOf(({ amounts }) => amounts),
);
const ORDINALS = singleWords(spellingsOf(({ ordinals }) => ordinals));
const ARTICLES = termWords('the');
const GLUE = termWords('at', 'on', 'of', 'the', 'in', 'about', 'a', 'this', 'from');

const sortedLetters = (word: string) => [...word].sort().join('');

/** "fridya", "tomorro", "febuary". Short names are left out: "match" is no slip for "march". */
function isMisspeltName(word: string): boolean {
  if (word.length < 5 || word.length > 12) return false;
  return [...NAMES].some(
    (name) =>
      (name.length > 6 || /(?:day|dag)$/.test(name)) &&
      distance(word, name) <= (sortedLetters(word) === sortedLetters(name) ? 2 : 1),
  );
}

/** "25:00", "13pm", "45th", "32/13", "2027-13-01". */
const NUMERIC = /^\d{1,4}(?:[:/]\d|[.-]\d+[.-]\d|\.\d\d\b| ?[ap]\.?m\b|(?:st|nd|rd|th)\b)/i;
const ZONE_LIKE = /^(?:[A-Z]{1,3}[SD]T\b|(?:UTC|GMT|utc|gmt) ?[+-]|[A-Z][a-z]+\/[A-Z])/;

/** Whether the token speaks of time, although the grammar made nothing of it. */
export function isTimeLike({ tokens, source }: Input, index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (!token) return false;
  const previous = before?.text ?? '';
  const written = source.slice(token.from, token.from + 16);
  if ((index > 1 && isCue('qualifier', before)) || isCue('qualifier', token) || isCue('vague', token)) return true;
  if (token.kind === 'digits') {
    const isAddress = /^\d+\p{L}? \p{Lu}/u.test(written);
    return NUMERIC.test(written) || ((previous === 'at' || ARTICLES.has(previous)) && !isAddress);
  }
  if (UNITS.has(token.text)) {
    const isCounted = before?.kind === 'digits' || NUMBERS.has(previous) || ARTICLES.has(previous);
    return token.text.length > 2 && (isCounted || isCue('relation', tokens[index + 1]));
  }
  if (ORDINALS.has(token.text)) return ARTICLES.has(previous);
  if (NAMES.has(token.text)) return !isCue('everyday', token) || before?.kind === 'digits';
  if (NUMBERS.has(token.text)) return previous === 'at' && isCue('relation', tokens[index + 1]);
  return isMisspeltName(token.text) || token.text.endsWith(['on', 'this'].includes(previous) ? 'day' : 'sday');
}

/** How many tokens from a phrase a time-like word can stand and still belong to it. */
const WINDOW = 12;

/** Where a phrase that starts at `from` really starts, once the time-like words before it are counted in. */
export function startOfLeftovers(input: Input, from: number, hasDay: boolean): number {
  const { tokens, source } = input;
  // In "three sleeps from now", the time is not now.
  const isCountedFromNow = from > 1 && term('fromNow')(input, from).some(({ end }) => end === from + 2);
  let start = isCountedFromNow ? from - 1 : from;
  for (let end = start; end > Math.max(1, from - WINDOW); ) {
    let index = end - 1;
    while (index > from - WINDOW && !startsWord(input, index)) index--;
    const token = tokens[index];
    // The first word is the title's, whatever it is.
    if (!token || index === 0) break;
    const touches = end === start;
    // With a day given, "Taco Tuesday" is a name.
    const isCapitalised = /^\p{Lu}/u.test(source.charAt(token.from)) && !ARTICLES.has(tokens[index - 1]?.text ?? '');
    const isName = isAnniversary(input, index) || (hasDay && end === from && isCapitalised);
    const isNumber = token.kind === 'digits' || NUMBERS.has(token.text) || ORDINALS.has(token.text);

    if (touches && (isCue('relation', token) || (start < from && (isNumber || GLUE.has(token.text))))) start = index;
    else if (!isName && isTimeLike(input, index)) start = index;
    // "17. mai-tog kl 10" is hardly today.
    else if (!hasDay && NAMES.has(token.text) && index > 1 && date(input, index - 2).length) start = index;
    // A time alone would be taken as today's, so then the whole title is searched for a day.
    else if (hasDay && !GLUE.has(token.text) && !isCue('alternative', token)) break;
    end = index;
  }
  return start;
}

/** Whether the words from `from` go on about time: "or saturday", "at sunset", "before the exam". */
export function continuesTime(input: Input, from: number): boolean {
  const { tokens, source } = input;
  for (const [offset, token] of tokens.slice(from, from + WINDOW).entries()) {
    const index = from + offset;
    if (isTimeLike(input, index) || ZONE_LIKE.test(source.slice(token.from, token.from + 16))) return true;
    if (token.kind === 'digits') return isTimeLike(input, index + 1) || index + 1 === tokens.length;
    if (!GLUE.has(token.text) && !isCue('detail', token) && !isCue('alternative', token)) {
      return isCue('relation', token) || ['time', 'tid', 'oclock'].includes(tokens[index + 1]?.text ?? '');
    }
  }
  return false;
}

/** Whether what follows a phrase is a place, company or purpose, as in "at Luigi's", and says nothing of time. */
export function isDetail(input: Input, from: number, hasTime: boolean): boolean {
  const { tokens, source } = input;
  const first = tokens[from];
  if (!first) return true;
  // "tomorrow at elevenses" would become a whole day. A place has a capital, an article or a known name.
  const word = first.text === 'at' && from + 2 === tokens.length ? tokens[from + 1] : undefined;
  if (!hasTime && word && source.startsWith(word.text, word.from) && !isCue('place', word)) return false;
  const isSetOff = /[.,(\n]|\p{Extended_Pictographic}/u.test(source.slice((tokens[from - 1]?.to ?? 1) - 1, first.to));
  return (isSetOff || isCue('detail', first)) && !continuesTime(input, from);
}
