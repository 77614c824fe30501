import { defineAction, z } from '../../../src/index.js';
import { eventCard } from '../card.js';
import { eventField, findEvent } from '../find.js';

export const show = defineAction({
  name: 'calendar.show',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'Show an event and who is coming', nb: 'Vis et arrangement og hvem som kommer' },
  phrases: { en: ['event {event}'], nb: ['arrangement {event}'] },
  input: z.object({ event: eventField }),
  plan: ({ event }, ctx) => findEvent(event, ctx),
  run: (entry, ctx) => eventCard(ctx.db, entry, ctx.language),
});
