import { defineAction, shortId, z } from '../../../src/index.js';
import { eventField, findEvent } from '../find.js';
import { saveEvents } from '../save.js';
import { namedWhole } from '../wording.js';

export const deleteEvent = defineAction({
  name: 'calendar.delete',
  permission: 'delete:event',
  effect: 'destroys',
  summary: { en: 'Delete an event', nb: 'Slett et arrangement' },
  phrases: { en: ['delete [event] {event}'], nb: ['slett [arrangement] {event}'] },
  tool: 'everyday',
  input: z.object({ event: eventField }),
  plan: ({ event }, ctx) => findEvent(event, ctx, { exactly: true }),
  describe: (entry) => ({ en: `Delete ${namedWhole(entry).en}`, nb: `Slett ${namedWhole(entry).nb}` }),
  pin: ({ event }) => event.id,
  async run(entry, ctx) {
    await saveEvents(ctx, [{ ...entry.event, deletedAt: ctx.now, deletionId: shortId() }]);
    return { text: ctx.say({ en: `Deleted ${namedWhole(entry).en}.`, nb: `Slettet ${namedWhole(entry).nb}.` }) };
  },
});
