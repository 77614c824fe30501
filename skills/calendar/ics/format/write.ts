import { setImmediate } from 'node:timers/promises';
import { batches } from 'portner/internal';
import type { Override, Schedule } from '../../recurrence/index.js';
import { parseRule } from '../../recurrence/rule.js';
import { dateAt, fromWall, toWall } from '../../recurrence/wall-clock.js';
import { withoutControls } from './components.js';
import type { IcsEvent } from './event.js';
import { type JCal, type JCalProperty, jCalTime, writeZone } from './write-zone.js';

/** Before this, zones kept local mean times that calendar apps do not agree on. */
const FIRST_ZONED = Date.UTC(1900, 0);

interface WrittenEvent extends IcsEvent {
  updatedAt: number;
}

/** ical.js escapes a line feed, but would let a lone carriage return or another control character through. */
function text(name: string, value: string | null | undefined): JCalProperty[] {
  const plain = withoutControls(value ?? '');
  return plain ? [[name, {}, 'text', plain]] : [];
}

function rule(rrule: string, { allDay, zone }: Schedule): JCalProperty {
  const { parts, until } = parseRule(rrule, zone);
  const value = Object.fromEntries(Array.from(parts, ([name, part]) => [name.toLowerCase(), part]));
  if (until !== undefined) value.until = allDay ? dateAt(until, zone) : `${jCalTime(until)}Z`;
  return ['rrule', {}, 'recur', value];
}

/** Adds to `zones` the earliest instant that is written in each. */
function entriesOf(event: WrittenEvent, zones: Map<string, number>): JCal[] {
  const { schedule } = event;
  const { zone } = schedule;

  function time(name: string, instant: number, allDay = schedule.allDay): JCalProperty {
    if (allDay) return [name, {}, 'date', dateAt(instant, zone)];
    const wall = toWall(instant, zone);
    // Only UTC can name the second of an hour that the clocks repeat.
    if (zone === 'UTC' || instant < FIRST_ZONED || fromWall(wall, zone) !== instant) {
      return [name, {}, 'date-time', `${jCalTime(instant)}Z`];
    }
    zones.set(zone, Math.min(instant, zones.get(zone) ?? instant));
    return [name, { tzid: zone }, 'date-time', jCalTime(wall)];
  }

  function entry({ start, end, allDay, title, place, description }: Override, more: JCalProperty[]): JCal {
    const updated = `${jCalTime(event.updatedAt)}Z`;
    const properties: JCalProperty[] = [
      ...text('uid', event.uid),
      ['dtstamp', {}, 'date-time', updated],
      ['last-modified', {}, 'date-time', updated],
      time('dtstart', start, allDay),
      ...(end > start ? [time('dtend', end, allDay)] : []),
      ...more,
      ...text('summary', title ?? event.title),
      ...text('location', place ?? event.place),
      ...text('description', description ?? event.description),
    ];
    return ['vevent', properties, []];
  }

  const skipped = new Set(schedule.skippedDates);
  const extra = schedule.extraDates ?? [];
  // Some readers leave out the start of a series that has dates but no rule.
  const listed = extra.length && !schedule.rrule ? [schedule.start, ...extra] : extra;
  const repeats = [
    ...(schedule.rrule ? [rule(schedule.rrule, schedule)] : []),
    ...[...new Set(listed)].map((start) => time('rdate', start)),
    ...[...skipped].map((start) => time('exdate', start)),
  ];
  const changes = Object.entries(schedule.overrides ?? {}).filter(([start]) => !skipped.has(Number(start)));
  return [
    entry(schedule, repeats),
    ...changes.map(([start, override]) => entry(override, [time('recurrence-id', Number(start))])),
  ];
}

/** An iCalendar file that defines every zone it uses. `name` is what calendar apps call a subscription. */
export async function writeCalendarFile(events: WrittenEvent[], now: number, name?: string): Promise<string> {
  const { default: ICAL } = await import('ical.js');
  // The library does not count the space that begins a folded line towards the limit of 75 bytes.
  ICAL.foldLength = 74;
  ICAL.design.icalendar.property['x-wr-calname'] = { defaultType: 'text' };
  const zones = new Map<string, number>();
  const lines = (component: JCal) => `${ICAL.stringify.component(component, ICAL.design.icalendar)}\r\n`;
  let entries = '';
  for (const some of batches(events)) {
    entries += some.flatMap((event) => entriesOf(event, zones).map(lines)).join('');
    // A large calendar must not keep other requests waiting.
    await setImmediate();
  }
  const definitions = Array.from(zones, ([zone, earliest]) => writeZone(zone, Math.min(earliest, now), now));
  const header: JCalProperty[] = [
    ['version', {}, 'text', '2.0'],
    ['prodid', {}, 'text', '-//Portner//Calendar//EN'],
    ['calscale', {}, 'text', 'GREGORIAN'],
    ...text('x-wr-calname', name),
  ];
  // A calendar must hold something, even when it has no events.
  if (!entries) definitions.push(writeZone('UTC', now, now));
  return lines(['vcalendar', header, definitions]).replace(/END:VCALENDAR\r\n$/, (end) => entries + end);
}
