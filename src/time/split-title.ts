import { dayAlone } from './grammar/dates.js';
import { holiday } from './grammar/days.js';
import { type Input, inputOf, withSource } from './grammar/parser.js';
import { phrasesAt } from './grammar/phrase.js';
import { namesDay, namesTime, type Spec } from './grammar/spec.js';
import { continuesTime, isDetail, isTimeLike, startOfLeftovers } from './leftovers.js';
import { isCue } from './lexicon/index.js';
import { findSpans, type Span } from './spans.js';
import type { TimeContext } from './types.js';

interface Split {
  title: string;
  phrase: string | undefined;
}

/** Discord's longest message. */
const LONGEST_TEXT = 4000;
const STAND_IN = '\uFFFC';
const QUOTED = /(?<=^|\s)(?:"([^"]+)"|[“„]([^“”„]+)[”“]|«([^«»]+)»|'([^']+)'(?=\s|$))/;

/** Parts "Dinner tomorrow at 6pm" into its title and its time. The time may still be one that `readWhen` asks about. */
export function splitTitle(text: string, context: TimeContext): Split {
  if (text.length > LONGEST_TEXT) return { title: text.trim(), phrase: undefined };
  const quoted = QUOTED.exec(text);
  if (!quoted) return splitPlain(inputOf(text, context));

  const [before, after] = [text.slice(0, quoted.index), text.slice(quoted.index + quoted[0].length)];
  const fenced = quoted.slice(1).join('').trim();
  // The quotation stands in as one word that says nothing of time.
  const { title, phrase } = splitPlain(inputOf(`${before}${STAND_IN}${after}`, context));
  if (title === STAND_IN) return { title: fenced, phrase };
  if (!phrase && !before.trim()) return { title: fenced, phrase: tidy(after) };
  const restored = (words: string) => words.replace(STAND_IN, () => quoted[0]);
  return { title: restored(title), phrase: phrase && restored(phrase) };
}

const hasDay = ({ start, repeat }: Spec) => namesDay(start) || start.moment !== undefined || repeat !== undefined;

function splitPlain(input: Input): Split {
  const { tokens, source } = input;
  const spans = findSpans(input).filter((span) => !isMereWord(input, span) && !countsAThing(input, span));
  const [main] = spans.toSorted((one, other) => rank(input, other) - rank(input, one));
  if (!main) return splitAtLeftovers(input);

  const other = spans
    .filter((span) => (span.to <= main.from || span.from >= main.to) && completes(input, span, main))
    .sort((one, two) => two.to - two.from - (one.to - one.from))[0];
  const pieces = [main, ...(other ? [other] : [])].sort((one, two) => one.from - two.from);
  const dayIsGiven = pieces.some(({ spec }) => hasDay(spec));
  const timeIsGiven = pieces.some(({ spec }) => namesTime(spec.start));

  const title: string[] = [];
  const phrase: string[] = [];
  let done = 0;
  for (const [index, span] of pieces.entries()) {
    const from = Math.max(done, startOfLeftovers(input, span.from, dayIsGiven));
    const next = pieces[index + 1]?.from ?? tokens.length;
    const followsTitle = from > 0 && next === tokens.length && !isCue('purpose', tokens[span.to]);
    const isClean = followsTitle
      ? isDetail(input, span.to, timeIsGiven)
      : span.to === next || !continuesTime(input, span.to);
    const to = isClean ? span.to : next;
    title.push(textOf(input, done, isName(input, span, main) ? to : from));
    phrase.push(source.slice(tokens[from]?.from, tokens[to - 1]?.to));
    done = to;
  }
  const tail =
    done === tokens.length || isCue('purpose', tokens[done]) ? undefined : tailOf(input, phrase.join(' '), done);
  title.push(textOf(input, done, tail ?? tokens.length));
  if (tail) phrase.push(source.slice(tokens[tail]?.from).trim());
  return { title: tidy(title.map(tidy).join(' ')), phrase: phrase.join(' ') };
}

const LONGEST_TAIL_TOKENS = 10;

/** Where the phrase goes on after a place or company: "tomorrow at 6pm at Luigi's until 9". */
function tailOf(input: Input, phrase: string, after: number): number | undefined {
  const { tokens, source } = input;
  for (let index = Math.max(after + 1, tokens.length - LONGEST_TAIL_TOKENS); index < tokens.length - 1; index++) {
    if (!isCue('extension', tokens[index])) continue;
    const joined = withSource(input, `${phrase} ${source.slice(tokens[index]?.from)}`);
    if (phrasesAt(joined, 0).some(({ end }) => end === joined.tokens.length)) return index;
  }
  return undefined;
}

/** With no phrase that reads, the text from its first time-like word is what to ask about. */
function splitAtLeftovers(input: Input): Split {
  const { tokens, source } = input;
  const last = tokens.findLastIndex((_, index) => index > 0 && isTimeLike(input, index));
  if (last < 0) return { title: source.trim(), phrase: undefined };
  const from = Math.min(last, startOfLeftovers(input, last + 1, false));
  return { title: tidy(textOf(input, 0, from)), phrase: source.slice(tokens[from]?.from).trim() };
}

/** The text between the token before `from` and token `to`. */
function textOf({ tokens, source }: Input, from: number, to: number): string {
  return source.slice(tokens[from - 1]?.to ?? 0, tokens[to]?.from);
}

/** Drops the punctuation that only parted the title from the time. */
function tidy(text: string): string {
  const words = text.split(/\s+/).filter(Boolean);
  const isPunctuation = (word = 'none') => /^[-–—,:;.!?@()]+$/.test(word);
  while (isPunctuation(words[0])) words.shift();
  while (isPunctuation(words.at(-1))) words.pop();
  return words.join(' ').replace(/[,:;]$/, '');
}

/** "sun" and "second" are times only at the end of a text, and hardly when more words follow. */
function isMereWord({ tokens }: Input, { from, to }: Span): boolean {
  const isLast = tokens.slice(to).every(({ kind }) => kind === 'mark');
  return (
    !isLast && to - from <= 2 && isCue('everyday', tokens[to - 1]) && (to - from === 1 || tokens[from]?.text === 'the')
  );
}

/** In "3. divisjon" and "on the 2nd floor", the ordinal is no day of the month. */
function countsAThing(input: Input, { from, to }: Span): boolean {
  const next = input.tokens[to];
  if (next?.kind !== 'word' || isCue('detail', next)) return false;
  const start = ['on', 'på'].includes(input.tokens[from]?.text ?? '') ? from + 1 : from;
  return dayAlone(input, start).some(({ end }) => end === to);
}

/** Which span is the time: one that a reminder's "to" follows, else the fullest, else the last, else the longest. */
function rank({ tokens }: Input, { from, to, spec }: Span): number {
  const leadsReminder = from === 0 && isCue('purpose', tokens[to]);
  const isFull = hasDay(spec) && namesTime(spec.start);
  const isLast = tokens.slice(to, to + 4).every(({ kind }) => kind === 'mark');
  return (
    Number(leadsReminder) * 1000 + Number(isFull) * 400 + Number(isLast) * 200 + Number(from > 0) / 2 + (to - from)
  );
}

/** Whether a second span gives what the main one lacks, as in "Dinner tomorrow with Ada at 6pm". */
function completes(input: Input, { from, to, spec }: Span, main: Span): boolean {
  // "Halloween party at 7pm" need not be on Halloween.
  if (holiday(input, from).some(({ end }) => end === to)) return false;
  // In a reminder, what follows "to" is the thing to remember.
  const isInReminder = main.from === 0 && isCue('purpose', input.tokens[main.to]);
  if (isInReminder && (to < input.tokens.length || input.tokens[from]?.text === 'for')) return false;
  if (spec.repeat) return !main.spec.repeat && to - from > 1 && !(namesTime(spec.start) && namesTime(main.spec.start));
  if (hasDay(spec))
    return (
      !hasDay(main.spec) && !namesTime(spec.start) && !(to - from === 1 && from === 0 && spec.start.day?.onWeekday)
    );
  return namesTime(spec.start) && !namesTime(main.spec.start);
}

/** "Friday Night Magic at 7pm" is on a Friday, and keeps its name. */
function isName({ source }: Input, span: Span, main: Span): boolean {
  return (
    span !== main &&
    span.from === 0 &&
    span.spec.start.weekday !== undefined &&
    /^\s*\p{Lu}\p{L}+da[yg]\b/u.test(source)
  );
}
