import { defineAction, field, Problem, splitTitle, z } from '../../../src/index.js';
import { eventCard } from '../card.js';
import { entryOf } from '../entry.js';
import { newEvent, saveEvents } from '../save.js';
import { askedTime, refusePast, scheduleOf } from '../when.js';
import { named } from '../wording.js';

export const create = defineAction({
  name: 'calendar.create',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Create an event', nb: 'Lag et arrangement' },
  phrases: { en: ['create event {title}'], nb: ['lag arrangement {title}'] },
  tool: 'everyday',
  input: z.object({
    title: field.text({ label: { en: 'title', nb: 'tittel' } }),
    when: field.text({ label: { en: 'when', nb: 'når' } }).optional(),
  }),
  plan(input, ctx) {
    const { title, phrase } = input.when ? { title: input.title, phrase: input.when } : splitTitle(input.title, ctx);
    if (!phrase) throw new Problem({ en: 'When is it?', nb: 'Når er det?' });
    const event = newEvent(ctx, title, scheduleOf(askedTime(phrase, ctx, { title, input: { title } })));
    refusePast(event, ctx);
    return entryOf(event, { start: event.start, end: event.end, allDay: event.allDay, originalStart: event.start });
  },
  describe: (entry) => ({ en: `Create ${named(entry).en}`, nb: `Lag ${named(entry).nb}` }),
  async run(entry, ctx) {
    await saveEvents(ctx, [entry.event]);
    return eventCard(ctx.db, entry);
  },
});
