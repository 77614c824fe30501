import { type Clock, isLikelyRange } from '../hours.js';
import { nb } from '../lexicon/nb.js';
import { length } from './lengths.js';
import { cardinal, cardinalWord, within } from './numbers.js';
import { ahead, any, doubted, maybe, type Parser, pattern, rule, spelled } from './parser.js';
import { daypart, hyphen, literal, partOfToday, term } from './words.js';

function clockOf(hourText: string | number | undefined, minuteText: string | number = 0): Clock | undefined {
  const [hour, minute] = [Number(hourText), Number(minuteText)];
  if (minute > 59 || hour * 60 + minute > 24 * 60) return undefined;
  return { hour, minute, dial: hour > 12 || String(hourText).startsWith('0') ? '24h' : 'either' };
}

const written = (expression: RegExp) => rule([pattern(expression)], ([[hour, minute]]) => clockOf(hour, minute));

const hourInWords = within(cardinalWord, 1, 24);
const minuteInWords = any(
  within(cardinalWord, 10, 59),
  rule([within(cardinalWord, 0, 0), maybe(hyphen), within(cardinalWord, 0, 9)], ([, , minute]) => minute),
);

const hourDigits = written(/(\d\d?)(?![:.]\d|-\d+-\d)/);
const hourWord = rule([hourInWords], ([hour]) => clockOf(hour));
const military = rule([written(/(\d\d)(\d\d)(?!-\d+-\d)/)], ([clock]): Clock => ({ ...clock, dial: '24h' }));
const withMinutes = any(
  rule([written(/(\d\d?)[:.](\d\d)(?::[0-5]\d)?(?![:.]\d)/)], ([clock]): Clock => ({ ...clock, isDigital: true })),
  rule([written(/(\d\d?)h(\d\d)?/)], ([clock]): Clock => ({ ...clock, dial: '24h' })),
  rule([hourInWords, maybe(hyphen), minuteInWords], ([hour, , minute]) => clockOf(hour, minute)),
);
const face = any(hourDigits, hourWord, withMinutes, written(/(\d\d?)(\d\d)/), doubted(written(/(\d\d?) ([0-5]\d)/)));

const meridiem = any<'am' | 'pm'>(
  rule([term('am')], () => 'am'),
  rule([term('pm')], () => 'pm'),
  rule([pattern(/(?<=\d)([ap])/)], ([[letter]]) => (letter?.toLowerCase() === 'a' ? 'am' : 'pm')),
);

const withMeridiem = rule(
  [face, maybe(term('oclock'), literal('ish|-ish')), meridiem],
  ([clock, , half]): Clock | undefined => {
    if (clock.hour > 12) return half === 'pm' ? clock : undefined;
    return clock.hour === 0 && half === 'pm' ? undefined : { ...clock, dial: half };
  },
);

const twelve = maybe(
  rule([face, maybe(term('oclock'))], ([{ hour, minute }]) => (hour === 12 && !minute) || undefined),
);
const noonOrMidnight = any<Clock>(
  rule([twelve, term('noon')], () => ({ hour: 12, minute: 0, dial: '24h' })),
  rule([twelve, term('midnight')], () => ({ hour: 24, minute: 0, dial: '24h' })),
);

/** "sjutiden", "åttetida". */
const hourInOneWord = spelled(
  Object.entries(nb.cardinals)
    .slice(1, 13)
    .map(([hour, names]) => [hour, names.replace(/[^|]+/g, '$&tiden|$&tida')]),
);

const oclock = any(
  rule([any(hourDigits, hourWord), literal('oclock|o clock|ish|-ish')], ([clock]) => clock),
  rule([any(military, withMinutes), term('oclock')], ([clock]) => clock),
  rule([literal('i|ved|rundt'), hourInOneWord], ([, hour]) => clockOf(hour)),
  rule([hourDigits, literal('-tiden|-tida')], ([clock]) => clock),
  rule([literal('i|ved|rundt'), face, term('oclock')], ([, clock]) => clock),
);

const moved = (clock: Clock, minutes: number): Clock => ({ ...clock, minute: clock.minute + minutes });
const wholeHour = rule([any(hourDigits, hourWord, withMeridiem, noonOrMidnight, oclock)], ([clock]) =>
  clock.minute === 0 ? clock : undefined,
);

// "half seven" is 7:30, and "halv sju" is 6:30.
const halfHour = any(
  rule([term('halfPast'), wholeHour], ([, clock]) => moved(clock, 30)),
  rule([term('halfTo'), wholeHour], ([, clock]) => moved(clock, -30)),
);

const minutesSaid = rule([length], ([{ months, days, seconds }]) =>
  months || days || seconds % 60 || seconds > 6 * 3600 ? undefined : seconds / 60,
);
const minutesOff = any(
  rule([term('quarter')], () => 15),
  rule([within(cardinal, 5, 25)], ([minutes]) => (minutes % 5 === 0 ? minutes : undefined)),
  minutesSaid,
);
const hourNamed = rule([maybe(term('at')), any(wholeHour, halfHour)], ([, clock]) => clock);
const minutesTo = rule([minutesOff, term('minutesTo'), hourNamed], ([off, , clock]) => moved(clock, -off));

/** "From ten to twelve" and "kl 10 til 12" are ranges. "10 to 2" may be one, so it gets the doubt that the range has. */
const minutesToUnlessRange: Parser<Clock> = (input, at) => {
  const readings = minutesTo(input, at);
  const [number] = readings.length ? cardinal(input, at) : [];
  if (!number || !term('until')(input, number.end).length) return readings;
  if (input.language === 'nb' || input.tokens[at - 1]?.text === 'from') return [];
  if (input.tokens[at]?.kind !== 'digits') return readings;
  const first: Clock = { hour: number.value, minute: 0, dial: 'either' };
  return readings
    .filter(({ value }) => value.hour <= 12 || value.hour === 24)
    .map((reading) =>
      first.hour > 12 || isLikelyRange(first, reading.value) ? reading : { ...reading, doubt: reading.doubt + 1 },
    );
};

const offTheHour = any(
  halfHour,
  rule([any(minutesOff, within(cardinal, 1, 29)), term('minutesPast'), hourNamed], ([off, , clock]) =>
    moved(clock, off),
  ),
  rule([minutesSaid, literal('from|fra'), hourNamed], ([off, , clock]) => moved(clock, off)),
  minutesToUnlessRange,
);

/** Forms that are a time of day wherever they stand. */
const evident = any(
  withMinutes,
  withMeridiem,
  noonOrMidnight,
  oclock,
  offTheHour,
  rule(
    [
      face,
      ahead(
        any<unknown>(
          partOfToday,
          rule([term('during'), daypart], () => true),
        ),
      ),
    ],
    ([clock]) => clock,
  ),
);

const opener = any(
  term('at', 'about'),
  rule([term('at', 'about', 'sharp'), term('at', 'about', 'sharp')], () => true),
);

export const clock = any(
  rule(
    [
      any(
        evident,
        rule([opener, any(evident, face)], ([, value]) => value),
        rule([literal('for|by'), any(withMeridiem, noonOrMidnight, offTheHour, oclock)], ([, value]) => value),
      ),
      maybe(term('sharp')),
    ],
    ([value]) => value,
  ),
);

/** A number that only its company makes a time: "friday 18", "from six". */
export const bareClock = any(hourDigits, military);
export const bareClockWord = hourWord;
