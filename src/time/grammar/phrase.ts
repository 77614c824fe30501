import { dayOfMonth, derived, fromToday } from '../days.js';
import { type Clock, isLikelyRange } from '../hours.js';
import { bareClock, bareClockWord, clock } from './clocks.js';
import { daysOfOneMonth } from './dates.js';
import { day, dayOrWeekday } from './days.js';
import { fromNow, length, lengthOf } from './lengths.js';
import { digits, within } from './numbers.js';
import { ahead, any, doubted, type Input, type Match, maybe, pattern, rule } from './parser.js';
import { seriesPart } from './repeats.js';
import { extended, isComplete, namesDay, namesTime, type Part, type Spec } from './spec.js';
import { stamp, zone } from './stamps.js';
import { daypart, hyphen, literal, partOfToday, term, weekday, weekdayEvening, weekdayOrDefinite } from './words.js';

/** Of two readings, the one in fewer pieces is likelier: "easter monday" is not Easter and a Monday. */
const DOUBT_OF_A_PART = 1 / 64;

const current = (spec: Spec) => spec.end ?? spec.start;
const hasBegun = (spec: Spec) => Object.keys(spec.start).length > 0 || spec.repeat !== undefined;

const dayOpener = maybe(
  term('on', 'about'),
  literal('for|by'),
  rule([term('on'), term('about')], () => true),
);

// "Monday 21" is a date in English, and "mandag 21" an hour in Norwegian. "Monday 9" could be either.
const numberAsDate = doubted(within(digits, 1, 31), (number, { language }) =>
  language === 'nb' ? 2 : Number(number <= 12) * (1 + DOUBT_OF_A_PART),
);

const dayPart = any<Part>(
  rule([dayOpener, day], ([, value]) => ({ day: value })),
  rule([dayOpener, maybe(term('the')), weekday], ([, , value]) => ({ weekday: value })),
  // Without an hour it would make a whole day of what is left of this one.
  rule([literal('later today|senere i dag'), ahead(clock)], () => ({ day: fromToday(0) })),
  rule([literal('hele'), weekdayOrDefinite], ([, value]) => ({ weekday: value, allDay: true })),
  // "next friday, 2 april": the date settles which.
  doubted(
    rule([dayOpener, term('this', 'next'), weekday, ahead(day)], ([, , value]) => ({ weekday: value })),
    2,
  ),
  rule([dayOpener, weekday, numberAsDate], ([, value, number]) => ({ day: dayOfMonth(number, value) })),
  doubted(rule([literal('til'), dayOrWeekday], ([, value]) => ({ day: value }))),
  rule([dayOpener, daysOfOneMonth], ([, [first, last]]) => ({ day: first, end: { day: last } })),
);

const daypartPart = any<Part>(
  rule([term('during'), daypart], ([, value]) => ({ daypart: value })),
  // Alone it needs something before it, so that "Game night friday" keeps its night.
  rule([daypart], ([value]) => ({ daypart: value, fits: hasBegun })),
  rule([literal('early|late|tidlig|sent'), daypart], ([, value]) => ({ daypart: value })),
  rule([literal('tidlig')], () => ({ daypart: 'morning', fits: (spec) => namesDay(current(spec)) })),
  rule([maybe(literal('later|senere')), partOfToday], ([, value]) => ({ daypart: value, day: fromToday(0) })),
  rule([dayOpener, weekdayEvening], ([, value]) => ({ daypart: 'evening', weekday: value })),
  rule([literal('i morgenkveld|imorgenkveld|i morrakveld')], () => ({ daypart: 'evening', day: fromToday(1) })),
  rule(
    [maybe(term('on', 'during')), maybe(term('the')), daypart, literal('of'), dayOrWeekday],
    ([, , value, , said]) => ({
      daypart: value,
      day: said,
    }),
  ),
  rule([term('nightBefore'), dayOrWeekday], ([, said]) => ({
    daypart: 'night',
    day: derived(said, (date) => date.subtract({ days: 1 })),
  })),
);

const LAST_MINUTE: Clock = { hour: 23, minute: 59, dial: '24h' };
const endOf = rule([maybe(literal('at|by|på|ved')), maybe(term('the')), term('end'), term('of')], () => true);

const timePart = any<Part>(
  stamp,
  rule([clock], ([value]) => ({ clock: value })),
  rule([maybe(literal('today|i dag|idag')), fromNow], ([, value]) =>
    value.seconds === 0 ? undefined : { moment: value },
  ),
  rule([endOf, dayOrWeekday], ([, value]) => ({ day: value, clock: LAST_MINUTE })),
  rule(
    [
      any(
        rule([endOf, literal('day|the day|dagen')], () => true),
        literal('eod'),
      ),
    ],
    () => ({ clock: LAST_MINUTE }),
  ),
  rule([term('now')], () => ({ moment: lengthOf(0, 'seconds') })),
  rule([maybe(term('at', 'on')), term('sameTime')], () => ({ sameTime: true })),
  rule([term('allDay')], () => ({ allDay: true })),
  rule([zone], ([value]) => ({ zone: value, fits: (spec) => namesTime(spec.start) })),
);

const looseClock = any(clock, bareClock, bareClockWord);

const bareRange = doubted(
  rule([maybe(term('at', 'from')), bareClock, term('until'), looseClock], ([, first, , last]) => ({ first, last })),
  ({ first, last }) => (isLikelyRange(first, last) ? 0 : 1),
);

const rangePart = any<Part>(
  rule([any<unknown>(term('until'), pattern(/\/(?=\d{4}-)/))], () => ({ end: {}, fits: hasBegun })),
  rule([term('from'), any(bareClock, bareClockWord), ahead(term('until'))], ([, value]) => ({ clock: value })),
  rule([term('until'), any(bareClock, bareClockWord)], ([, value]) => ({
    end: { clock: value },
    fits: (spec) => spec.start.clock !== undefined,
  })),
  rule([term('between'), looseClock, term('and'), looseClock], ([, first, , last]) => ({
    clock: first,
    end: { clock: last },
  })),
  rule([term('between'), dayOrWeekday, term('and'), dayOrWeekday], ([, first, , last]) => ({
    day: first,
    end: { day: last },
  })),
  rule([bareRange], ([{ first, last }]) => ({ clock: first, end: { clock: last } })),
  rule([term('for'), length], ([, value]) => (value.seconds === 0 ? { run: value } : { length: value })),
);

const meaningful = any(dayPart, daypartPart, timePart, rangePart, seriesPart);

const part = any<Part>(
  meaningful,
  rule([term('from'), any(dayPart, timePart, daypartPart)], ([, value]) => value),
  doubted(rule([bareClock], ([value]) => ({ clock: value }))),
  doubted(
    rule([any(hyphen, literal('of|:|.')), meaningful], ([, value]) => ({
      ...value,
      fits: (spec: Spec) => hasBegun(spec) && (value.fits?.(spec) ?? true),
    })),
    2,
  ),
);

/** No phrase that people write comes near either limit. They bound the work for each token of any text. */
const LONGEST_PHRASE_TOKENS = 80;
const MOST_READINGS = 400;

/** Every reading of every time phrase that starts at token `at`. */
export function phrasesAt(input: Input, at: number): Match<Spec>[] {
  const readings: Match<Spec>[] = [{ value: { start: {} }, end: at, doubt: 0 }];
  for (const sofar of readings) {
    for (const next of part(input, sofar.end)) {
      input.steps++;
      const value = extended(sofar.value, next.value);
      if (!value || next.end - at > LONGEST_PHRASE_TOKENS) continue;
      const doubt = sofar.doubt + next.doubt + DOUBT_OF_A_PART;
      if (readings.push({ value, end: next.end, doubt }) > MOST_READINGS) return [];
    }
  }
  return readings
    .filter(({ value }) => isComplete(value))
    .map((reading) => (hasUnlikelyEnd(reading.value) ? { ...reading, doubt: reading.doubt + 3 } : reading));
}

/** In "every friday until 1 may" the date ends the series, and in "5pm - 1 may" it is the day of the start. */
function hasUnlikelyEnd({ start, end, repeat, lastDay }: Spec): boolean {
  if (!end || !namesDay(end)) return false;
  return repeat ? !lastDay : !namesDay(start) && !namesTime(end);
}
