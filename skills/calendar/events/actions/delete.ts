import { and, count, desc, eq, gt, inArray, isNull, notInArray } from 'drizzle-orm';
import { type Context, defineAction, field, Problem, type Reply, shortId, z } from 'portner';
import { spacesOf } from 'portner/internal';
import { UNDO_WINDOW } from '../../data.js';
import { type CalendarEvent, events } from '../../schema.js';
import { tellAttendees } from '../../sign-ups/notices.js';
import { bold } from '../../views/wording.js';
import { endOf, nextEntry } from '../entry.js';
import { eventField, findEvent, nameOf, pointAt } from '../find.js';
import { ifKnown, ifNamed } from '../loose-phrases.js';
import { setDeletion } from '../save.js';
import { liveIn, searchName } from '../store.js';
import { skipOccurrence } from './skip.js';

function deleted(what: string, deletionId: string, { say }: Context): Reply {
  return {
    text: say({ en: `Deleted ${what}. You can undo it for a day.`, nb: `Slettet ${what}. Du kan angre i et døgn.` }),
    buttons: [{ label: say({ en: 'Undo', nb: 'Angre' }), action: 'calendar.restore', input: { event: deletionId } }],
  };
}

export const deleteEvent = defineAction({
  name: 'calendar.delete',
  permission: 'delete:event',
  effect: 'destroys',
  summary: { en: 'Delete an event', nb: 'Slett et arrangement' },
  example: { en: 'delete Dinner', nb: 'slett Middag' },
  phrases: {
    en: [ifNamed('delete {event}'), '(delete|cancel|remove) event {event}', ifKnown('cancel {event}')],
    nb: [ifNamed('slett {event}'), '(slett|avlys|fjern) (arrangement|arrangementet) {event}', ifKnown('avlys {event}')],
  },
  tool: 'everyday',
  input: z.object({ event: eventField }),
  plan: ({ event }, ctx) => findEvent(event, ctx, { exactly: true }),
  describe: (found) => ({ en: `Delete ${nameOf(found).en}`, nb: `Slett ${nameOf(found).nb}` }),
  pin: pointAt,
  async run(found, ctx) {
    if (found.isSingledOut) return skipOccurrence(found, ctx);
    const { event } = found;
    const name = nameOf(found);
    const deletionId = shortId();
    await setDeletion(ctx, event.spaceId, eq(events.id, event.id), deletionId);
    if (endOf(found) > ctx.now) {
      await tellAttendees(ctx, event, { en: `${name.en} is cancelled.`, nb: `${name.nb} er avlyst.` });
    }
    return deleted(ctx.say(name), deletionId, ctx);
  },
});

const counted = (n: number) =>
  n === 1 ? { en: '1 event', nb: '1 arrangement' } : { en: `${n} events`, nb: `${n} arrangementer` };

export const clear = defineAction({
  name: 'calendar.clear',
  permission: 'delete:event',
  effect: 'destroys',
  confirm: 'always',
  summary: { en: 'Delete every event in this channel', nb: 'Slett alle arrangementer i denne kanalen' },
  phrases: {
    en: ['clear [the] calendar', '(clear|delete) all events'],
    nb: ['tøm (kalender|kalenderen)', 'slett (kalender|kalenderen|alle arrangementer)'],
  },
  slash: { name: { en: 'clear', nb: 'tøm' } },
  input: z.object({}),
  async plan(_, { db, place }) {
    const [all] = await db
      .select({ size: count() })
      .from(events)
      .where(liveIn([place.spaceId]));
    if (all?.size) return counted(all.size);
    throw new Problem({ en: 'The calendar is already empty.', nb: 'Kalenderen er allerede tom.' });
  },
  describe: ({ en, nb }) => ({ en: `Clear this calendar: delete ${en}`, nb: `Tøm denne kalenderen: slett ${nb}` }),
  async run(size, ctx) {
    const deletionId = shortId();
    await setDeletion(ctx, ctx.place.spaceId, isNull(events.deletedAt), deletionId);
    return deleted(ctx.say(size), deletionId, ctx);
  },
});

/** What can still be brought back: a deletion by its id, an event by its title, or else the latest deletion. */
async function lastDeleted(text: string | undefined, { db, now, place }: Context) {
  const undoable = and(inArray(events.spaceId, spacesOf(place)), gt(events.deletedAt, now - UNDO_WINDOW));
  const isById = text === undefined || /^[\da-f]{12}$/.test(text);
  const meant = text && (isById ? eq(events.deletionId, text) : eq(events.searchName, searchName(text)));
  const [event] = await db
    .select()
    .from(events)
    .where(and(undoable, meant || undefined))
    .orderBy(desc(events.deletedAt))
    .limit(1);
  if (!event) return undefined;
  // An event that has been imported anew since must not come back as its own twin.
  const liveUids = db
    .select({ uid: events.uid })
    .from(events)
    .where(liveIn([event.spaceId]));
  const chosen = isById ? eq(events.deletionId, event.deletionId ?? '') : eq(events.id, event.id);
  const which = and(undoable, chosen, notInArray(events.uid, liveUids));
  const [all] = await db.select({ size: count() }).from(events).where(which);
  return all?.size ? { event, which, size: all.size } : undefined;
}

const ifDeleted = (say: string) => ({
  say,
  when: async ({ event }: Readonly<Record<string, string>>, ctx: Context) => !!(await lastDeleted(event, ctx)),
});

function restoredName({ event, size }: { event: CalendarEvent; size: number }) {
  return size > 1 ? counted(size) : { en: bold(event.title), nb: bold(event.title) };
}

export const restore = defineAction({
  name: 'calendar.restore',
  permission: 'delete:event',
  effect: 'changes',
  summary: { en: 'Undo a deletion, within a day', nb: 'Angre en sletting, innen et døgn' },
  phrases: {
    en: ['undo (delete|deletion|clear) [{event}]', ifDeleted('undo'), ifDeleted('(restore|undelete) {event}')],
    nb: ['angre (sletting|slettingen) [av {event}]', ifDeleted('angre'), ifDeleted('gjenopprett {event}')],
  },
  slash: false,
  input: z.object({
    event: field.text({ label: { en: 'event', nb: 'arrangement' }, about: 'Leave out for the latest' }).optional(),
  }),
  async plan({ event }, ctx) {
    const found = await lastDeleted(event, ctx);
    if (found) return found;
    throw new Problem({
      en: 'There is no such deletion to undo. A deleted event is kept for a day.',
      nb: 'Det er ingen slik sletting å angre. Et slettet arrangement tas vare på i et døgn.',
    });
  },
  describe: (plan) => ({ en: `Bring back ${restoredName(plan).en}`, nb: `Hent tilbake ${restoredName(plan).nb}` }),
  pin: ({ event }) => event.deletionId,
  async run(plan, ctx) {
    const { event, which, size } = plan;
    await setDeletion(ctx, event.spaceId, which, null);
    const { en, nb } = restoredName(plan);
    if (size === 1 && (await nextEntry(event, ctx.now))) {
      await tellAttendees(ctx, event, { en: `${en} is back on.`, nb: `${nb} blir noe av likevel.` });
    }
    return { text: ctx.say({ en: `Brought back ${en}.`, nb: `Hentet tilbake ${nb}.` }), replace: true };
  },
});
