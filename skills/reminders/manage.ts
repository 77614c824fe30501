import { eq } from 'drizzle-orm';
import { type Context, clip, defineAction, field, inBoth, Problem, quoted, timestamp, z } from 'portner';
import { type Reminder, reminders } from './schema.js';
import { ownAhead, removeReminders } from './store.js';

const labelOf = ({ number, what }: Reminder) => clip(`${number}. ${what.replace(/\s+/g, ' ')}`, 80);

export const list = defineAction({
  name: 'reminders.list',
  permission: 'create:reminder',
  effect: 'reads',
  summary: { en: 'List your reminders here', nb: 'Vis påminnelsene dine her' },
  phrases: {
    en: ['[list|show] [my] reminders'],
    nb: ['[vis] [mine] påminnelser', '[vis] påminnelsene mine'],
  },
  slash: { name: { en: 'list', nb: 'liste' } },
  input: z.object({}),
  async run(_, ctx) {
    const lines = (await ownAhead(ctx)).map(
      ({ number, dueAt, what }) => `\`${number}\` ${timestamp(dueAt)} · ${ctx.say(quoted(what))}`,
    );
    const closing = lines.length
      ? { en: 'Stop one with `cancel reminder <number>`.', nb: 'Stopp en med `avbryt påminnelse <nummer>`.' }
      : { en: 'You have no reminders here.', nb: 'Du har ingen påminnelser her.' };
    return { text: [...lines, ctx.say(closing)].join('\n'), privacy: 'preferred' };
  },
});

async function fitting(text: string, ctx: Context): Promise<Reminder[]> {
  const own = await ownAhead(ctx);
  const exact = own.filter(({ id, number }) => id === text || String(number) === text.replace('#', ''));
  if (exact.length || /^#?\d+$/.test(text)) return exact;
  return own.filter(({ what }) => what.toLowerCase().includes(text.toLowerCase()));
}

async function findReminder(text: string, ctx: Context): Promise<Reminder> {
  const found = await fitting(text, ctx);
  const [only, another] = found;
  if (!only) {
    throw new Problem({
      en: 'You have no such reminder here. `reminders` lists yours.',
      nb: 'Du har ingen slik påminnelse her. `påminnelser` viser dine.',
    });
  }
  if (!another) return only;
  const choices = found.map((each) => ({ label: inBoth(() => labelOf(each)), input: { reminder: each.id } }));
  throw new Problem({ en: 'Which reminder?', nb: 'Hvilken påminnelse?' }, choices);
}

export const cancel = defineAction({
  name: 'reminders.cancel',
  permission: 'create:reminder',
  // Not `destroys`, which would tell the moderation log what a person's own note said.
  effect: 'changes',
  confirm: 'model',
  askable: false,
  summary: { en: 'Cancel one of your reminders', nb: 'Avbryt en av påminnelsene dine' },
  phrases: {
    en: ['(cancel|delete|remove) [my|the] reminder [[to|about] {reminder}]'],
    nb: ['(avbryt|slett|fjern) (påminnelse|påminnelsen) [[om] {reminder}]'],
  },
  input: z.object({
    reminder: field
      .text({
        label: { en: 'reminder', nb: 'påminnelse' },
        about: 'Its number or words',
        suggest: async (typed, ctx) =>
          (await fitting(typed, ctx)).map((each) => ({ label: labelOf(each), value: each.id })),
      })
      .optional(),
  }),
  plan: ({ reminder = '' }, ctx) => findReminder(reminder, ctx),
  describe: ({ what }) => ({
    en: `Cancel the reminder ${quoted(what).en}`,
    nb: `Avbryt påminnelsen ${quoted(what).nb}`,
  }),
  pin: ({ id }) => id,
  async run({ id, what }, ctx) {
    await removeReminders(ctx, eq(reminders.id, id));
    const words = { en: `Cancelled the reminder ${quoted(what).en}.`, nb: `Avbrøt påminnelsen ${quoted(what).nb}.` };
    return { text: ctx.say(words), replace: true };
  },
});
