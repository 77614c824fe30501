import { DAY, HOUR, type Language } from 'portner';
import { midnightOf } from '../recurrence/wall-clock.js';

/** An occurrence as the reader's wall clock has it. */
export interface Entry {
  title: string;
  place?: string | null;
  start: number;
  end: number;
  allDay: boolean;
}

/** What a picture shows. All times are wall times in `zone`. */
export interface Sheet {
  kind: 'week' | 'month';
  heading: string;
  /** The first day, and the day after the last. */
  from: number;
  to: number;
  today: number;
  zone: string;
  language: Language;
  /** In order. */
  entries: Entry[];
}

/** An entry that is drawn across the columns `first` to `last` of a week. */
export interface Bar {
  entry: Entry;
  first: number;
  last: number;
  lane: number;
  beganEarlier: boolean;
  goesOn: boolean;
}

export interface Day {
  date: number;
  /** How many lanes of bars lie above the day's own entries. */
  lanes: number;
  entries: Entry[];
  /** Entries and bars for which there was no room. */
  hidden: number;
}

/** An evening that runs into the small hours belongs to the day on which it began. */
const NIGHT = 6 * HOUR;

function lastDayOf({ start, end, allDay }: Entry): number {
  return midnightOf(Math.max(start, end - (allDay ? 0 : NIGHT) - 1));
}

/** Places the entries of one week. A day shows `room` of them at most, the line that counts the rest included. */
export function layOutWeek(sheet: Sheet, monday: number, room: number): { bars: Bar[]; days: Day[] } {
  const days = Array.from({ length: 7 }, (_, n): Day => ({ date: monday + n * DAY, lanes: 0, entries: [], hidden: 0 }));
  const column = (date: number) => (date - monday) / DAY;
  const bars: Bar[] = [];

  for (const entry of sheet.entries) {
    const [firstDay, lastDay] = [midnightOf(entry.start), lastDayOf(entry)];
    const first = column(Math.max(firstDay, monday, sheet.from));
    const last = column(Math.min(lastDay, monday + 6 * DAY, sheet.to - DAY));
    if (first > last) continue;
    if (!entry.allDay && firstDay === lastDay) {
      days[first]?.entries.push(entry);
      continue;
    }
    const taken = bars.filter((bar) => bar.first <= last && bar.last >= first).map(({ lane }) => lane);
    const lane = Array.from({ length: room - 2 }, (_, n) => n).find((n) => !taken.includes(n));
    for (const day of days.slice(first, last + 1)) {
      if (lane === undefined) day.hidden++;
      else day.lanes = Math.max(day.lanes, lane + 1);
    }
    if (lane === undefined) continue;
    bars.push({ entry, first, last, lane, beganEarlier: column(firstDay) < first, goesOn: column(lastDay) > last });
  }

  for (const day of days) {
    const free = room - day.lanes;
    if (day.hidden || day.entries.length > free) day.hidden += day.entries.splice(free - 1).length;
  }
  return { bars, days };
}
