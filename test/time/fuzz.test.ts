import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inputOf } from '../../src/time/grammar/parser.js';
import { readDuration, readWhen, readZone, splitTitle } from '../../src/time/index.js';
import { spellingsOf } from '../../src/time/lexicon/index.js';
import { findSpans } from '../../src/time/spans.js';
import { context } from './context.js';

const SEED = 20270322;
const STEPS_A_TOKEN = 2500;

const word = fc.oneof(
  fc.constantFrom(...spellingsOf(({ terms }) => terms)),
  fc.constantFrom(...spellingsOf(({ weekdays }) => weekdays), ...spellingsOf(({ months }) => months)),
  fc.constantFrom(...spellingsOf(({ units }) => units), ...spellingsOf(({ nearDays }) => nearDays)),
  fc.constantFrom(
    '0',
    '1',
    '5',
    '12',
    '31',
    '9999',
    '2nd',
    '3/4',
    '17.05',
    '6pm',
    '02:30',
    '-',
    'every',
    'easter',
    'PST',
  ),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);
const text = (maxLength: number) => fc.array(word, { maxLength, size: 'max' }).map((words) => words.join(' '));

const piece = (...options: string[]) => fc.constantFrom('', ...options);
const nearlyAPhrase = fc
  .tuple(
    piece('every other week', 'hver måned', 'every third friday', 'every weekday', 'last day of every month', 'yearly'),
    piece('3/4', 'next friday', '31 april', '28 march', '31 october', 'friday 1 may', 'this weekend', '20 march'),
    piece('at 8', 'at 9', '02:30', 'in the evening', '5 to 7pm', 'kl 22-02:30', 'at midnight'),
    piece('PST', 'for 3 days', 'for 2 hours', 'until 5/6', '4 times', 'to sunday at 8'),
  )
  .map((pieces) => pieces.join(' '));

function stepsFor(source: string) {
  const input = inputOf(source, context);
  findSpans(input);
  return input.steps / Math.max(1, input.tokens.length);
}

it('answers any text without throwing, and never with a time that is over', () => {
  const check = (source: string) => {
    const reading = readWhen(splitTitle(source, context).phrase ?? source, context);
    if (reading.ok) expect(reading.when.end ?? reading.when.start).toBeGreaterThan(context.now - 86_400_000);
    else expect(reading.problem.nb).not.toBe(reading.problem.en);
    expect(readDuration(source) ?? 1).toBeGreaterThan(0);
    expect(readZone(source)).not.toBe('');
  };
  fc.assert(fc.property(text(7), check), { seed: SEED, numRuns: 2000 });
}, 120_000);

it('offers only candidates that read without a further question and fit on a button', () => {
  const check = (phrase: string) => {
    const reading = readWhen(phrase, context);
    for (const candidate of reading.ok ? [] : reading.candidates) {
      expect(readWhen(candidate.phrase, context), candidate.phrase).toMatchObject({ ok: true });
      expect(Math.max(candidate.label.en.length, candidate.label.nb.length)).toBeLessThanOrEqual(80);
    }
  };
  fc.assert(fc.property(nearlyAPhrase, check), { seed: SEED, numRuns: 500 });
}, 120_000);

it('does bounded work for each token of random text', () => {
  fc.assert(
    fc.property(text(150), (source) => stepsFor(source) < STEPS_A_TOKEN),
    { seed: SEED, numRuns: 50 },
  );
}, 120_000);

it.each(['1 ', '1-', '5 to ', 'mondays and ', 'a day after ', '1h ', 'every 2nd ', '12 may 10 '])(
  'does no more work for each token when "%s" is repeated eight times as often',
  (piece) => {
    const [short, long] = [stepsFor(piece.repeat(40)), stepsFor(piece.repeat(320))];
    expect(long).toBeLessThan(Math.min(short * 1.5, STEPS_A_TOKEN));
  },
  120_000,
);
