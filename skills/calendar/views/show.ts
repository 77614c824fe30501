import { defineAction, z } from 'portner';
import { wordsOf } from 'portner/internal';
import { eventField, findEvent } from '../events/find.js';
import { ifKnown, ifNamed } from '../events/loose-phrases.js';
import { eventCard } from './card.js';
import { labelOf, lines } from './wording.js';

export const show = defineAction({
  name: 'calendar.show',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'Show an event and who is coming', nb: 'Vis et arrangement og hvem som kommer' },
  example: { en: 'event Dinner', nb: 'arrangement Middag' },
  phrases: {
    en: [ifNamed('event {event}'), 'show event {event}', ifKnown('(show|when is) {event}')],
    nb: [ifNamed('arrangement {event}'), 'vis (arrangement|arrangementet) {event}', ifKnown('(vis|når er) {event}')],
  },
  slash: { name: { en: 'show', nb: 'vis' } },
  input: z.object({ event: eventField }),
  plan: ({ event }, ctx) => findEvent(event, ctx),
  async run(entry, ctx) {
    const card = await eventCard(ctx.db, entry, ctx.language);
    return { ...card, forModel: lines(labelOf(entry, ctx.zone, 'en'), wordsOf(card)) };
  },
});
