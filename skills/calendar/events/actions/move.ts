import { type Context, defineAction, field, inBoth, Problem, readDuration, z } from 'portner';
import { describeRepeat, isSeries, type Schedule } from '../../recurrence/index.js';
import type { CalendarEvent } from '../../schema.js';
import { tellAttendees } from '../../sign-ups/notices.js';
import { bold, lines, named, namedWhole, startLabel, whenOf } from '../../views/wording.js';
import { requireOrganiser } from '../authority.js';
import { type Entry, entriesOf, entryOf, keyOf, referenceTo } from '../entry.js';
import { eventField, type Found, findEvent } from '../find.js';
import { ifExact, ifNamedWithTime, ifPostponed } from '../loose-phrases.js';
import { OCCURRENCES_CHECKED, overlapWarning } from '../overlaps.js';
import { firstAhead, movedTo, movedWhole, periodIn, splitOffPast, withOverride } from '../reschedule.js';
import { saveEvents } from '../save.js';
import { refusePast, whenField } from '../when.js';

interface Move {
  /** The event and the occurrence as they were. */
  event: CalendarEvent;
  from: Entry;
  to: Entry;
  /** One occurrence of a series moves, and the rest stay. */
  isOne: boolean;
}

function whichPart(found: Found, { zone }: Context): Problem {
  const only = inBoth((language) => `${{ en: 'Only', nb: 'Bare' }[language]} ${startLabel(found, zone, language)}`);
  return new Problem(
    { en: `${bold(found.title)} repeats. What should move?`, nb: `${bold(found.title)} gjentas. Hva skal flyttes?` },
    [
      { label: only, input: { event: referenceTo(found) } },
      { label: { en: 'The whole series', nb: 'Hele serien' }, input: { event: found.event.id, dates: 'all' } },
    ],
  );
}

function moveOne(from: Entry, target: Schedule): Move {
  const period = periodIn(from.event, target);
  return { event: from.event, from, to: { ...from, ...period, event: withOverride(from, period) }, isOne: true };
}

async function moveWhole(from: Entry, target: Schedule, now: number): Promise<Move> {
  const moved = await movedWhole(from, target, now);
  const { start, end, allDay } = moved;
  return { event: from.event, from, to: entryOf(moved, { start, end, allDay, originalStart: start }), isOne: false };
}

function wordsFor({ from, to, isOne }: Move) {
  const repeat = isOne ? undefined : describeRepeat(to.event);
  return {
    what: isOne ? named(from) : namedWhole(from),
    to: inBoth((language) => [whenOf(to, language), repeat?.[language]].filter(Boolean).join(', ')),
  };
}

export const move = defineAction({
  name: 'calendar.move',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Move an event to another time', nb: 'Flytt et arrangement til en annen tid' },
  example: { en: 'move Dinner to friday at 7pm', nb: 'flytt Middag til fredag kl 19' },
  phrases: {
    en: [
      ifNamedWithTime('move {event} to {when}'),
      ifNamedWithTime('(move|reschedule|postpone) [event] {event} to {when}'),
      ifExact('change [the] (time|date) (of|for) {event} to {when}'),
      ifPostponed('(postpone|delay) {event} by {when}'),
      ifExact('move (series|all) {event} to {when}', { dates: 'all' }),
      ifExact('move next {event} to {when}', { dates: 'one' }),
    ],
    nb: [
      ifNamedWithTime('flytt {event} til {when}'),
      ifNamedWithTime('(flytt|utsett) [arrangement|arrangementet] {event} til {when}'),
      ifExact('endre (tid|tiden|tidspunkt|dato) (for|på) {event} til {when}'),
      ifPostponed('utsett {event} med {when}'),
      ifExact('flytt (serien|alle) {event} til {when}', { dates: 'all' }),
      ifExact('flytt neste {event} til {when}', { dates: 'one' }),
    ],
  },
  tool: 'everyday',
  input: z.object({
    event: eventField,
    when: whenField,
    dates: field
      .choice({
        label: { en: 'dates', nb: 'datoer' },
        about: 'Of a series',
        choices: { one: { en: ['one'], nb: ['én'] }, all: { en: ['all'], nb: ['alle'] } },
      })
      .optional(),
    later: z.boolean().optional(),
  }),
  async plan({ event, when, dates, later }, ctx) {
    const meant = await findEvent(event, ctx, { exactly: true });
    const found = dates === 'all' ? { ...meant, ...(await firstAhead(meant, ctx.now)) } : meant;
    const target = movedTo(found, later && readDuration(when) ? `${when} later` : when, ctx);
    refusePast(target, ctx);
    if (!isSeries(found.event) || target.rrule || dates === 'all') return moveWhole(found, target, ctx.now);
    if (found.isSingledOut || dates === 'one') return moveOne(found, target);
    throw whichPart(found, ctx);
  },
  describe(plan) {
    const { what, to } = wordsFor(plan);
    return { en: `Move ${what.en} to ${to.en}`, nb: `Flytt ${what.nb} til ${to.nb}` };
  },
  pin: ({ event }) => event.id,
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  async run(plan, ctx) {
    const { event, from, to: moved, isOne } = plan;
    const past = isOne ? [] : await splitOffPast(ctx, event);
    await saveEvents(ctx, [moved.event, ...past]);
    const { what, to } = wordsFor(plan);
    const title = bold(moved.title);
    const news = { en: `📅 ${title} has a new time: ${to.en}.`, nb: `📅 ${title} har fått ny tid: ${to.nb}.` };
    const done = { en: `Moved ${what.en} to ${to.en}.`, nb: `Flyttet ${what.nb} til ${to.nb}.` };
    await tellAttendees(ctx, moved.event, news, isOne ? keyOf(from) : undefined);
    const ahead = isOne ? [moved] : await entriesOf(moved.event, moved.start, Infinity, OCCURRENCES_CHECKED);
    return { text: lines(ctx.say(done), await overlapWarning(ctx, ahead)) };
  },
});
