import type { Temporal } from 'temporal-polyfill';
import { Unclear } from '../days.js';
import { namesDay, namesTime } from '../grammar/spec.js';
import { type Clock, DAY, likelyTimes, startBefore, usualTimes } from '../hours.js';
import { problems } from '../problems.js';
import type { Draft } from './draft.js';
import { startDates } from './start-dates.js';

/** Every instant at which the phrase may start. */
export function starts(draft: Draft): Temporal.ZonedDateTime[] {
  const { moment } = draft.spec.start;
  if (moment !== undefined) return [draft.instantOf(moment)];
  const times = startTimes(draft);
  if (!times) return startDates(draft).map((date) => date.toZonedDateTime(draft.zone));
  return times.flatMap((time) =>
    startDates(draft, time).flatMap((date) =>
      draft.instantsAt(date, isThisNight(draft, date, time) ? time - DAY : time),
    ),
  );
}

/** Said just after midnight, "tonight at 2" is in the night that is under way. */
function isThisNight(draft: Draft, date: Temporal.PlainDate, time: number): boolean {
  const isTonight = time > DAY && draft.spec.start.weekday === undefined && date.equals(draft.outlook.today);
  return isTonight && !draft.hasPassedToday(time - DAY);
}

/** In minutes after midnight. Undefined for a whole day. */
function startTimes(draft: Draft): number[] | undefined {
  const { start, end, sameTime, length } = draft.spec;
  const { now } = draft.setting;
  if (sameTime) return [now.hour * 60 + now.minute];
  if (start.clock) return timesOf(draft, start.clock);
  if (start.daypart) return draft.ask(problems.whatTime, usualTimes(start.daypart));
  if (length || (end && namesTime(end))) throw new Unclear(problems.whatTime);
  return undefined;
}

function timesOf(draft: Draft, clock: Clock): number[] {
  const { start, end } = draft.spec;
  const { leaning, language } = draft.setting;
  if (!start.daypart && end?.clock && !namesDay(end) && (end.clock.dial !== 'either' || end.daypart)) {
    const [endTime] = likelyTimes(end.clock, end.daypart, leaning, language);
    if (endTime !== undefined) return [startBefore(clock, endTime, end.clock.dial)];
  }
  const times = likelyTimes(clock, start.daypart, leaning, language);
  const [likeliest] = times;
  if (likeliest === undefined) throw new Unclear(problems.wrongDaypart);
  if (times.length > 1) return draft.ask(problems.whichHalf, times);

  // Said at noon, "at 9" may be tonight or tomorrow morning.
  const [evening = likeliest] = likelyTimes(clock, start.daypart, leaning ?? 'evening', language);
  const onlyEveningIsLeft = draft.hasPassedToday(likeliest) && !draft.hasPassedToday(evening);
  return onlyEveningIsLeft && mayBeToday(draft, evening) ? draft.ask(problems.whichHalf, [evening, likeliest]) : times;
}

function mayBeToday(draft: Draft, time: number): boolean {
  const { start, repeat } = draft.spec;
  if (repeat || start.weekday !== undefined) return false;
  return startDates(draft, time).some((date) => date.equals(draft.outlook.today));
}
