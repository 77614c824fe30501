import { type Language, LOCALES, type Words } from 'portner';
import { type Frequency, parseRule, type Rule, WEEKDAYS } from './rule.js';
import type { Schedule } from './schedule.js';

const WORKDAYS = 'MO,TU,WE,TH,FR';
/** Parts that narrow a rule in ways that the sentence leaves out. */
const UNSPOKEN = ['BYWEEKNO', 'BYYEARDAY', 'BYHOUR', 'BYMINUTE', 'BYSECOND', 'RSCALE'];

const UNITS: Record<Frequency, Words> = {
  SECONDLY: { en: 'second', nb: 'sekund' },
  MINUTELY: { en: 'minute', nb: 'minutt' },
  HOURLY: { en: 'hour', nb: 'time' },
  DAILY: { en: 'day', nb: 'dag' },
  WEEKLY: { en: 'week', nb: 'uke' },
  MONTHLY: { en: 'month', nb: 'måned' },
  YEARLY: { en: 'year', nb: 'år' },
};
const NEUTER_UNITS = ['sekund', 'minutt', 'år'];
const ENGLISH_SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

const english = {
  every: (n: number, unit: string) => (n > 2 ? `every ${n} ${unit}s` : `every ${n === 2 ? 'other ' : ''}${unit}`),
  nth: (n: number) => `${n}${ENGLISH_SUFFIXES[new Intl.PluralRules('en', { type: 'ordinal' }).select(n)] ?? 'th'}`,
  ranks: ['first', 'second', 'third', 'fourth', 'fifth'],
  fromEnd: (n: number, nth: string) => (n === 1 ? 'last' : `${nth} last`),
  workday: 'weekday',
  lastDay: (rank: string) => `${rank} day`,
  onDays: (days: string) => `on ${days}`,
  onRanked: (days: string) => `on the ${days}`,
  onDates: (dates: string) => `on the ${dates}`,
  inMonths: (months: string) => `in ${months}`,
  times: (n: number) => (n === 1 ? 'once' : `${n} times`),
  until: (date: string) => `until ${date}`,
  custom: 'by a pattern of its own',
  chosenDates: 'on chosen dates',
};

const norwegian: typeof english = {
  every(n, unit) {
    const neuter = NEUTER_UNITS.includes(unit);
    if (n === 2) return `${neuter ? 'annethvert' : 'annenhver'} ${unit}`;
    return `${neuter ? 'hvert' : 'hver'} ${n > 2 ? `${n}. ` : ''}${unit}`;
  },
  nth: (n) => `${n}.`,
  ranks: ['første', 'andre', 'tredje', 'fjerde', 'femte'],
  fromEnd: (n, nth) => (n > 2 ? `${nth} siste` : `${n === 2 ? 'nest ' : ''}siste`),
  workday: 'ukedag',
  lastDay: (rank) => `${rank} dagen`,
  onDays: (days) => `på ${days}`,
  onRanked: (days) => `på ${days}`,
  onDates: (dates) => `den ${dates}`,
  inMonths: (months) => `i ${months}`,
  times: (n) => (n === 1 ? 'én gang' : `${n} ganger`),
  until: (date) => `til og med ${date}`,
  custom: 'etter et eget mønster',
  chosenDates: 'på utvalgte datoer',
};

const GRAMMARS = { en: english, nb: norwegian };

/** How a series repeats, such as "every other Tuesday, 6 times"; undefined for a single event. */
export function describeRepeat(schedule: Schedule): Words | undefined {
  if (schedule.rrule) {
    const rule = parseRule(schedule.rrule, schedule.zone);
    return { en: describe(rule, schedule, 'en'), nb: describe(rule, schedule, 'nb') };
  }
  return schedule.extraDates?.length ? { en: english.chosenDates, nb: norwegian.chosenDates } : undefined;
}

function describe(rule: Rule, { start, zone }: Schedule, language: Language): string {
  const say = GRAMMARS[language];
  const locale = LOCALES[language];
  const values = (name: string) => rule.parts.get(name)?.split(',') ?? [];
  const list = (items: string[]) => new Intl.ListFormat(locale).format(items);
  const format = (instant: number, options: Intl.DateTimeFormatOptions) =>
    new Date(instant).toLocaleDateString(locale, { timeZone: 'UTC', ...options });
  // 1 January 2024 was a Monday.
  const weekday = (code: string) =>
    format(Date.UTC(2024, 0, 1 + WEEKDAYS.indexOf(code.slice(-2))), { weekday: 'long' });
  const rank = (n: number): string => (n < 0 ? say.fromEnd(-n, rank(-n)) : (say.ranks[n - 1] ?? say.nth(n)));

  const days = values('BYDAY');
  const positions = values('BYSETPOS').map((position) => rank(Number(position)));
  const dates = values('BYMONTHDAY').map(Number);
  const months = values('BYMONTH').map((n) => format(Date.UTC(2024, Number.parseInt(n, 10) - 1), { month: 'long' }));
  const isRanked = days.some((day) => day.length > 2);
  const dayNames =
    days.join() === WORKDAYS
      ? say.workday
      : list(days.map((day) => (day.length > 2 ? `${rank(Number.parseInt(day, 10))} ${weekday(day)}` : weekday(day))));

  const sentence: string[] = [];
  const isByWeekday = rule.frequency === 'WEEKLY' || (rule.frequency === 'DAILY' && rule.interval === 1 && dayNames);
  if (isByWeekday && !positions.length && rule.interval <= (days.length > 1 ? 1 : 2)) {
    sentence.push(say.every(rule.interval, dayNames || format(start, { weekday: 'long', timeZone: zone })));
  } else {
    sentence.push(say.every(rule.interval, UNITS[rule.frequency][language]));
    if (dayNames && positions.length) sentence.push(say.onRanked(`${list(positions)} ${dayNames}`));
    else if (dayNames) sentence.push(isRanked ? say.onRanked(dayNames) : say.onDays(list(days.map(weekday))));
  }
  if (dates.length) sentence.push(say.onDates(list(dates.map((n) => (n < 0 ? say.lastDay(rank(n)) : say.nth(n))))));
  if (months.length) sentence.push(say.inMonths(list(months)));
  if (UNSPOKEN.some((name) => rule.parts.has(name)) || (positions.length && !dayNames)) sentence.push(say.custom);

  const pattern = sentence.join(' ');
  if (rule.count !== undefined) return `${pattern}, ${say.times(rule.count)}`;
  if (rule.until === undefined) return pattern;
  return `${pattern} ${say.until(format(rule.until, { dateStyle: 'long', timeZone: zone }))}`;
}
