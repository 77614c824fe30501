import type { Temporal } from 'temporal-polyfill';
import { type Day, dayAfter, Unclear } from '../days.js';
import { endAfter, likelyTimes } from '../hours.js';
import { problems } from '../problems.js';
import type { Series } from '../series.js';
import { type Draft, dayOf } from './draft.js';
import { foundFrom, MOST_OF_A_YEAR } from './start-dates.js';

type Zoned = Temporal.ZonedDateTime;

/** Every instant at which what begins at `start` may end. Undefined if the phrase gives no end. */
export function ends(draft: Draft, start: Zoned, allDay: boolean): (Zoned | undefined)[] {
  const { end, length, run, repeat } = draft.spec;
  const date = start.toPlainDate();
  if (!end) {
    const lasts = length ?? (repeat ? undefined : run) ?? (allDay ? dayOf(draft.spec.start)?.lasts : undefined);
    return [lasts && (allDay ? date.add(lasts).toZonedDateTime(draft.zone) : start.add(lasts))];
  }
  if (end.moment !== undefined) return [draft.instantOf(end.moment)];
  const day = dayOf(end);
  if (!day) return end.clock ? draft.instantsAt(date, endAfter(start.hour * 60 + start.minute, end.clock)) : [];

  const last = endDate(draft, day, date);
  // "5 may to 1 may" is a slip, not 361 days.
  const justBefore = foundFrom(day, draft.outlook, date.subtract({ months: 2 }));
  if (date.until(last).days > MOST_OF_A_YEAR && justBefore?.equals(last) === false)
    throw new Unclear(problems.endsFirst);
  if (!end.clock) return [dayAfter(day, last).toZonedDateTime(draft.zone)];

  const times = likelyTimes(end.clock, end.daypart, undefined, draft.setting.language);
  if (times.length === 0) throw new Unclear(problems.wrongDaypart);
  return (times.length > 1 ? draft.ask(problems.whichHalf, times) : times).flatMap((time) =>
    draft.instantsAt(last, time),
  );
}

function endDate({ outlook }: Draft, day: Day, earliest: Temporal.PlainDate): Temporal.PlainDate {
  if (day.vague) throw new Unclear(problems.needsDay);
  return day.find({ ...outlook, earliest, timed: true });
}

export function seriesFrom(draft: Draft, first: Temporal.PlainDate): Series | undefined {
  const { repeat, count, lastDay, run } = draft.spec;
  if (!repeat) return undefined;
  const over = lastDay ? dayAfter(lastDay, endDate(draft, lastDay, first)) : run && first.add(run);
  return { ...repeat, count, lastDay: over?.subtract({ days: 1 }) };
}
