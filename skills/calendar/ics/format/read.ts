import { createHash } from 'node:crypto';
import { type Component, readCalendars } from './components.js';
import { type Caveat, type IcsEvent, type SkipReason, Unreadable } from './event.js';
import { type Pace, startPace, TooComplex } from './pace.js';
import { isCancelled, ScheduleReader, type Setting, sequenceOf, textsOf } from './read-schedule.js';
import { Zones } from './zones.js';

export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_EVENTS = 10_000;
const MAX_UID_LENGTH = 255;

export type FileProblem = 'tooBig' | 'tooMany' | 'tooComplex' | 'notACalendar';

export interface ReadEvent extends IcsEvent {
  place?: string;
  description?: string;
  /** The file has only single occurrences of this series, as an updated invitation does. */
  isPartial: boolean;
  caveats: Caveat[];
}

export interface Skipped {
  uid: string;
  title: string;
  reason: SkipReason;
}

export interface CalendarFile {
  events: ReadEvent[];
  skipped: Skipped[];
}

/** The entries that share a UID. */
interface Group {
  main?: Component;
  changes: Component[];
  setting: Setting;
  isCalledOff: boolean;
}

/** An entry without a UID gets one from what it says, so that importing the file again finds it. */
function uidOf(entry: Component): string {
  const uid = entry.text('UID');
  if (uid && uid.length <= MAX_UID_LENGTH && !/\p{Cc}/u.test(uid)) return uid;
  const content =
    uid ?? ['DTSTART', 'DTEND', 'SUMMARY', 'LOCATION', 'RRULE'].map((name) => entry.text(name)).join('\n');
  return createHash('sha256').update(content).digest('hex');
}

function skip(entry: Component, reason: SkipReason): Skipped {
  return { uid: uidOf(entry), title: entry.text('SUMMARY') ?? '', reason };
}

async function settingOf(calendar: Component, home: string, pace: Pace): Promise<Setting> {
  const zones = new Zones(calendar, home, pace);
  const named = calendar.text('X-WR-TIMEZONE');
  return { zones, pace, calendarClock: named ? await zones.clock(named) : undefined };
}

function addEntries(calendar: Component, setting: Setting, groups: Map<string, Group>, skipped: Skipped[]): void {
  const isCalledOff = calendar.text('METHOD')?.toUpperCase() === 'CANCEL';
  for (const entry of calendar.children) {
    if (entry.name === 'VTODO' || entry.name === 'VJOURNAL') skipped.push(skip(entry, 'notAnEvent'));
    if (entry.name !== 'VEVENT') continue;
    if (!entry.isClosed) {
      skipped.push(skip(entry, 'cutOff'));
      continue;
    }
    const uid = uidOf(entry);
    const group = groups.get(uid) ?? { changes: [], setting, isCalledOff };
    groups.set(uid, group);
    if (entry.text('RECURRENCE-ID')) {
      group.changes.push(entry);
      continue;
    }
    const rival = group.main;
    const isNewer = !rival || sequenceOf(entry) > sequenceOf(rival);
    if (isNewer) group.main = entry;
    if (rival) skipped.push(skip(isNewer ? rival : entry, 'duplicate'));
  }
}

async function readEvent(uid: string, lead: Component, { main, changes, setting, isCalledOff }: Group) {
  if (main && (isCalledOff || isCancelled(main))) throw new Unreadable('cancelled');
  const reader = new ScheduleReader(lead, setting);
  const schedule = await reader.read(changes);
  if (!main) {
    // The lead entry only lent its times; every occurrence is among the changes.
    const overrides = Object.keys(schedule.overrides ?? {}).map(Number);
    const skippedDates = [...(schedule.skippedDates ?? []), ...(isCalledOff ? overrides : [])];
    const [start = schedule.start, ...extraDates] = [...overrides, ...skippedDates].sort((a, b) => a - b);
    Object.assign(schedule, {
      start,
      end: start + schedule.end - schedule.start,
      rrule: null,
      extraDates,
      skippedDates,
    });
  }
  const { title = '', place, description } = textsOf(lead);
  return { uid, title, place, description, schedule, isPartial: !main, caveats: [...reader.caveats] };
}

async function readEntries(calendars: Component[], home: string): Promise<CalendarFile | 'tooMany'> {
  const pace = startPace();
  const groups = new Map<string, Group>();
  const file: CalendarFile = { events: [], skipped: [] };
  for (const calendar of calendars) {
    addEntries(calendar, await settingOf(calendar, home, pace), groups, file.skipped);
    if (groups.size > MAX_EVENTS || file.skipped.length > MAX_EVENTS) return 'tooMany';
    await pace();
  }
  for (const [uid, group] of groups) {
    const lead = group.main ?? group.changes[0];
    if (!lead) continue;
    try {
      file.events.push(await readEvent(uid, lead, group));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      file.skipped.push(skip(lead, error.reason));
    }
  }
  return file;
}

/** Reads an iCalendar file. Dates, and times for which the file names no zone, are read in `zone`. */
export async function readCalendarFile(bytes: Uint8Array, zone: string): Promise<CalendarFile | FileProblem> {
  if (bytes.length > MAX_FILE_BYTES) return 'tooBig';
  const calendars = readCalendars(bytes);
  if (!calendars.length) return 'notACalendar';
  try {
    return await readEntries(calendars, zone);
  } catch (error) {
    if (error instanceof TooComplex) return 'tooComplex';
    throw error;
  }
}
