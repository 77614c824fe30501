import type { Temporal } from 'temporal-polyfill';
import type { Words } from '../../language.js';
import { isBefore, Unclear } from '../days.js';
import type { Spec } from '../grammar/spec.js';
import { problems } from '../problems.js';
import type { Series } from '../series.js';
import { Draft, type Setting } from './draft.js';
import { ends, seriesFrom } from './ends.js';
import { starts } from './starts.js';

export interface Plan {
  start: Temporal.ZonedDateTime;
  end?: Temporal.ZonedDateTime;
  allDay: boolean;
  series?: Series;
}

const FARTHEST_YEARS = 100;

/** Places one reading of a phrase in the calendar. With a problem, the plans are only offers. */
export function resolve(spec: Spec, setting: Setting): { plans: Plan[]; problem?: Words } {
  const draft = new Draft(spec, setting);
  try {
    return { plans: plansOf(draft), problem: draft.problem };
  } catch (error) {
    if (error instanceof Unclear) return { plans: [], problem: error.problem };
    throw error;
  }
}

function plansOf(draft: Draft): Plan[] {
  const { now, allowPast } = draft.setting;
  const allDay = !draft.outlook.timed && !draft.spec.sameTime;
  const plans = starts(draft).flatMap((start): Plan[] => {
    const series = seriesFrom(draft, start.toPlainDate());
    return ends(draft, start, allDay).map((end) => ({ start, end, allDay, series }));
  });
  const years = plans.flatMap(({ start, end, series }) => [start, end ?? start, series?.lastDay ?? start]);
  if (years.some(({ year }) => Math.abs(year - now.year) > FARTHEST_YEARS)) {
    throw new Unclear(problems.tooFar(FARTHEST_YEARS));
  }
  const sound = plans.filter((plan) => !endsFirst(plan));
  if (sound.length === 0) throw new Unclear(problems.endsFirst);
  const ahead = sound.filter((plan) => allowPast || !isOver(draft, plan));
  if (ahead.length === 0) throw new Unclear(problems.passed);
  return ahead;
}

function endsFirst({ start, end, series }: Plan): boolean {
  if (end && end.epochMilliseconds <= start.epochMilliseconds) return true;
  return series?.lastDay !== undefined && isBefore(series.lastDay, start.toPlainDate());
}

function isOver(draft: Draft, { start, end, allDay }: Plan): boolean {
  if (!allDay) return draft.hasPassed(start);
  return (end ?? start.add({ days: 1 })).epochMilliseconds <= draft.setting.now.epochMilliseconds;
}
