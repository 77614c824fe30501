import { eq, inArray } from 'drizzle-orm';
import { readZone, type Workspace, z } from 'portner';
import { batches, cells, type Importer, type ImportTarget, type Row, Skip, type Tally } from 'portner/internal';
import { keyOf, latestEntry, nextEntry } from './events/entry.js';
import { newEvent, saveEvents } from './events/save.js';
import { Unreadable } from './ics/format/event.js';
import { readRule } from './ics/format/read-rule.js';
import type { Schedule } from './recurrence/index.js';
import { joinParts, ruleParts } from './recurrence/rule.js';
import { toStamp } from './recurrence/wall-clock.js';
import { scheduleReminders } from './reminders/schedule.js';
import { reminderLeads } from './reminders/settings.js';
import { type CalendarEvent, events, type Status, signups } from './schema.js';

const { cell, filled, id, moment, momentIn } = cells;

type Note = (text: string) => void;

/** The longest message that Bottus can have been sent. */
const MAX_TEXT = 4000;
/** Bottus writes both null and 0 for no time. */
const timeIfAny = cell.transform((text) => (text === '0' ? '' : text));

const eventRow = z.object({
  id: cell,
  title: filled(MAX_TEXT),
  description: cell,
  location: cell,
  startTime: moment,
  endTime: timeIfAny,
  timezone: cell,
  recurrence: cell,
  recurrenceEnd: timeIfAny,
  creatorId: id.catch(''),
  channelId: id,
  rsvp: cell,
  reminders: cell,
});
type EventRow = z.output<typeof eventRow>;

const RULES = new Map([
  ['', ''],
  ['none', ''],
  ['null', ''],
  ['daily', 'FREQ=DAILY'],
  ['weekly', 'FREQ=WEEKLY'],
  ['biweekly', 'FREQ=WEEKLY;INTERVAL=2'],
  ['monthly', 'FREQ=MONTHLY'],
  ['yearly', 'FREQ=YEARLY'],
]);

const STATUSES: [RegExp, Status][] = [
  [/^(yes|ja|going|attending|accepted)$/i, 'going'],
  [/^(no|nei|declined|not[ _]going)$/i, 'no'],
  [/^(maybe|kanskje|tentative)$/i, 'maybe'],
];

function jsonIn<T>(text: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

async function scheduleOf(row: EventRow, serverZone: string, note: Note): Promise<Schedule> {
  const { startTime: start, timezone, recurrence } = row;
  const [endTime = start, recurrenceEnd] = [row.endTime, row.recurrenceEnd].map(momentIn);
  const zone = readZone(timezone);
  const once = { start, end: Math.max(start, endTime), allDay: false, zone: zone ?? serverZone };
  const written = RULES.get(recurrence.toLowerCase()) ?? recurrence.replace(/^.*RRULE:/is, '');
  const parts = ruleParts(written.toUpperCase());
  if (written && row.recurrenceEnd && !recurrenceEnd) throw new Skip('recurrenceEnd is not a time');
  if (recurrenceEnd && !parts.has('UNTIL')) parts.set('UNTIL', `${toStamp(recurrenceEnd)}Z`);
  try {
    if (written && !parts.has('FREQ')) throw new Unreadable('badRule');
    const rrule = written ? await readRule(joinParts(parts), once) : undefined;
    if (timezone && !zone) note(`its time zone is unknown, so it follows ${serverZone}`);
    if (row.endTime && !momentIn(row.endTime)) note('endTime is not a time, so it has no end');
    if (endTime < start) note('it ended before it began, so it has no end');
    return { ...once, rrule };
  } catch (error) {
    throw error instanceof Unreadable ? new Skip('recurrence is neither an RRULE nor a word such as weekly') : error;
  }
}

/** Undefined leaves the server's own. */
function remindersOf({ reminders }: EventRow, note: Note): readonly number[] | undefined {
  if (!reminders || reminders === 'null') return undefined;
  const minutes = jsonIn(reminders, z.array(z.coerce.number()));
  const ahead = minutes?.filter((lead) => lead > 0).map((lead) => `${lead} min`);
  const leads = ahead && reminderLeads.read(ahead.join(', ') || 'off');
  if (!leads) note("its reminders could not be kept, so it has the server's");
  else if (ahead.length !== minutes?.length) note('a reminder at or after its start was left out');
  return leads;
}

/** Bottus has one list for a whole series. Here it goes to the next occurrence, or else the last. */
async function saveAnswers({ db, now }: Workspace, event: CalendarEvent, rsvp: string, note: Note): Promise<void> {
  if (['', 'null', '[]'].includes(rsvp)) return;
  const answers = jsonIn(rsvp, z.record(z.string(), cell));
  if (!answers) return note('its RSVPs could not be read');
  const entry = (await nextEntry(event, now)) ?? (await latestEntry(event, now));
  const { id: eventId, serverId, spaceId } = event;
  for (const [index, [person, answer]] of Object.entries(answers).entries()) {
    const userId = id.safeParse(person).data;
    const status = STATUSES.find(([words]) => words.test(answer))?.[1];
    if (entry && userId && status) {
      const signup = { eventId, occurrence: keyOf(entry), userId, serverId, spaceId, status, turn: index + 1 };
      await db.insert(signups).values(signup).onConflictDoNothing();
    } else note(`the RSVP of ${person} could not be read`);
  }
}

/** Moves stored events, with their RSVPs and reminders, to where those of `placeId` belong. */
async function relocate(
  target: ImportTarget,
  from: string,
  placeId: string,
  isMeant: (event: CalendarEvent) => boolean,
) {
  const workspace = await target.workspaceIn(placeId);
  const { db, place } = workspace;
  const home = { serverId: place.serverId, spaceId: place.spaceId };
  if (from === home.spaceId) return 0;
  const ids = (await db.select().from(events).where(eq(events.spaceId, from))).filter(isMeant).map((event) => event.id);
  if (!ids.length) return 0;
  for (const some of batches(ids)) {
    await db
      .update(events)
      .set({ ...home, postId: place.inForum ? placeId : null })
      .where(inArray(events.id, some));
    await db.update(signups).set(home).where(inArray(signups.eventId, some));
  }
  for (const spaceId of [from, place.spaceId]) await scheduleReminders(workspace, spaceId);
  return ids.length;
}

async function importEvents(target: ImportTarget, rows: Row[]): Promise<Tally> {
  const { reports, moves } = target.channels;
  const notes: string[] = [];
  const readable = rows.flatMap((row) => eventRow.safeParse(row).data ?? []);
  for (const [from, to] of moves) {
    // The old id may be a living channel, whose own events must stay.
    const ofBottus = new Set(
      readable.filter((row) => row.channelId === from).map((row) => `${row.startTime} ${row.title}`),
    );
    const moved = await relocate(target, from, to, ({ start, title }) => ofBottus.has(`${start} ${title}`));
    if (moved) notes.push(`${moved} from an earlier import: moved from ${from} to ${to}`);
  }
  // An import that could not ask Discord has left a public thread's events under the thread, where none shows.
  for (const [threadId, { kind, parentId }] of reports) {
    const moved = kind === 'thread' && (await relocate(target, threadId, threadId, () => true));
    if (moved) notes.push(`${moved} from an earlier import: moved from a thread to its channel, ${parentId}`);
  }
  const tally = await importNew(target, rows);
  tally.notes.push(...notes);
  return tally;
}

function importNew(target: ImportTarget, rows: Row[]): Promise<Tally> {
  return target.importRows(rows, {
    schema: eventRow,
    identity: (row) => ['event', row.channelId, row.id || `${row.startTime} ${row.title}`],
    async store(row, note) {
      const workspace = await target.workspaceIn(target.channels.moves.get(row.channelId) ?? row.channelId);
      const schedule = await scheduleOf(row, workspace.serverZone, note);
      const blank = newEvent({ ...workspace, asker: { id: row.creatorId, name: '' } }, row.title, schedule);
      const event = {
        ...blank,
        createdBy: row.creatorId || null,
        place: row.location || null,
        description: row.description || null,
        reminders: remindersOf(row, note) ?? blank.reminders,
      };
      await saveEvents(workspace, [event]);
      await saveAnswers(workspace, event, row.rsvp, note);
      return true;
    },
  });
}

export default {
  name: 'events',
  file: 'calendar-v2.db',
  table: 'calendar_events',
  placed: { noun: 'event', channelColumn: 'channelId', serverColumn: 'guildId' },
  run: importEvents,
} satisfies Importer;
