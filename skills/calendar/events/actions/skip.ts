import { type Context, defineAction, Problem, type Reply, z } from 'portner';
import { spacesOf } from 'portner/internal';
import { isSeries } from '../../recurrence/index.js';
import { tellAttendees } from '../../sign-ups/notices.js';
import { bold, named } from '../../views/wording.js';
import { requireOrganiser } from '../authority.js';
import { type Entry, endOf, entryAt, readReference, referenceTo } from '../entry.js';
import { choiceOf, eventField, findEvent } from '../find.js';
import { ifExact, ifKnown } from '../loose-phrases.js';
import { saveEvents } from '../save.js';
import { eventById } from '../store.js';

export async function skipOccurrence(entry: Entry, ctx: Context): Promise<Reply> {
  const { event, originalStart } = entry;
  const { en, nb } = named(entry);
  await saveEvents(ctx, [{ ...event, skippedDates: [...(event.skippedDates ?? []), originalStart] }]);
  if (endOf(entry) > ctx.now) {
    await tellAttendees(ctx, event, { en: `${en} is cancelled.`, nb: `${nb} er avlyst.` }, originalStart);
  }
  const label = ctx.say({ en: 'Undo', nb: 'Angre' });
  return {
    text: ctx.say({
      en: `Skipped ${en}. The rest of the series stays.`,
      nb: `Hopper over ${nb}. Resten av serien går som planlagt.`,
    }),
    buttons: [{ label, action: 'calendar.unskip', input: { event: referenceTo(entry) } }],
  };
}

export const skip = defineAction({
  name: 'calendar.skip',
  permission: 'create:event',
  effect: 'destroys',
  summary: { en: 'Skip one date of a series', nb: 'Hopp over én dato i en serie' },
  example: { en: 'skip Practice', nb: 'hopp over Trening' },
  phrases: {
    en: [ifKnown('skip {event}'), ifExact('skip [the] next {event}')],
    nb: [ifKnown('hopp over {event}'), ifExact('hopp over neste {event}')],
  },
  slash: { name: { en: 'skip', nb: 'hopp-over' } },
  input: z.object({ event: eventField }),
  async plan({ event }, ctx) {
    const entry = await findEvent(event, ctx, { exactly: true });
    if (isSeries(entry.event)) return entry;
    throw new Problem({
      en: `${bold(entry.title)} does not repeat, so there is no date to skip. Use \`delete\` or \`move\`.`,
      nb: `${bold(entry.title)} gjentas ikke, så det er ingen dato å hoppe over. Bruk \`slett\` eller \`flytt\`.`,
    });
  },
  describe: (entry) => ({ en: `Skip ${named(entry).en}`, nb: `Hopp over ${named(entry).nb}` }),
  pin: referenceTo,
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  run: skipOccurrence,
});

/** The skipped occurrence that a button names, else those of a series that are still ahead. */
async function skippedEntries(text: string, ctx: Context): Promise<Entry[]> {
  const { id, key } = readReference(text) ?? {};
  const event = (id && (await eventById(ctx.db, spacesOf(ctx.place), id))) || (await findEvent(text, ctx)).event;
  const skipped = event.skippedDates ?? [];
  const meant = skipped.filter((start) => (key === undefined ? start > ctx.now : start === key)).sort((a, b) => a - b);
  const without = (start: number) => ({ ...event, skippedDates: skipped.filter((each) => each !== start) });
  const entries = await Promise.all(meant.slice(0, 10).map((start) => entryAt(without(start), start)));
  return entries.filter((entry) => entry !== undefined);
}

export const unskip = defineAction({
  name: 'calendar.unskip',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Bring back a skipped date', nb: 'Hent tilbake en dato som er hoppet over' },
  example: { en: 'unskip Practice', nb: 'ikke hopp over Trening' },
  phrases: { en: ['unskip {event}'], nb: [ifKnown('ikke hopp over {event}')] },
  slash: false,
  input: z.object({ event: eventField }),
  async plan({ event }, ctx) {
    const entries = await skippedEntries(event, ctx);
    const [entry, other] = entries;
    if (!entry) throw new Problem({ en: 'No such date is skipped.', nb: 'Ingen slik dato er hoppet over.' });
    if (!other) return entry;
    const choices = entries.map((each) => choiceOf(each, referenceTo(each), ctx));
    throw new Problem({ en: 'Which date is back on?', nb: 'Hvilken dato skal tilbake?' }, choices);
  },
  describe: (entry) => ({ en: `Bring back ${named(entry).en}`, nb: `Hent tilbake ${named(entry).nb}` }),
  pin: referenceTo,
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  async run(entry, ctx) {
    const words = { en: `${named(entry).en} is back on.`, nb: `${named(entry).nb} blir noe av likevel.` };
    await saveEvents(ctx, [entry.event]);
    if (endOf(entry) > ctx.now) await tellAttendees(ctx, entry.event, words, entry.originalStart);
    return { text: ctx.say(words), replace: true };
  },
});
