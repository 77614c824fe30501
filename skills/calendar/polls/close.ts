import { eq } from 'drizzle-orm';
import { type Context, defineAction, inBoth, Problem, z } from 'portner';
import { bold, periodText } from '../views/wording.js';
import { endedCard, labelOf, trackOf } from './card.js';
import { findPoll, optionNumbered, pollField, slotField } from './find.js';
import { type Poll, polls } from './schema.js';
import { phraseOf } from './slots.js';
import { bestOf, isOver, type Option, optionsOf, removePolls } from './store.js';

/** As with events, another's takes an admin. */
function requireOwn(poll: Poll, ctx: Context): void {
  if (poll.createdBy !== ctx.actor.id) ctx.require('delete:event');
}

async function end(poll: Poll, ctx: Context, chosen?: Option): Promise<void> {
  await ctx.refresh(trackOf(poll), endedCard(poll, await optionsOf(ctx.db, poll), chosen));
  await removePolls(ctx.db, eq(polls.id, poll.id));
}

function winnerOf(poll: Poll, options: readonly Option[], now: number): Option {
  const best = bestOf(options, now);
  if (best) return best;
  throw new Problem(
    {
      en: 'Nobody has ticked a time that is still ahead. Wait for answers, or pick one yourself.',
      nb: 'Ingen har krysset av for en tid som ligger fram i tid. Vent på svar, eller velg selv.',
    },
    options
      .filter((option) => !isOver(option, now))
      .map((option) => ({
        label: inBoth((language) => labelOf(option, language)),
        input: { poll: poll.id, slot: option.number },
      })),
  );
}

export const close = defineAction({
  name: 'calendar.settle',
  permission: 'create:event',
  effect: 'changes',
  confirm: 'model',
  summary: { en: 'Close a time poll and create its event', nb: 'Avslutt en avstemning og lag arrangementet' },
  phrases: {
    en: ['close [the] [time] poll [[for] {poll}] [with {slot}]'],
    nb: ['(avslutt|lukk) (avstemning|avstemningen) [[om] {poll}] [med {slot}]'],
  },
  slash: false,
  input: z.object({ poll: pollField.optional(), slot: slotField.optional() }),
  // Ticks may come until the transaction begins, so every slot is made ready and the winner is found there.
  async gather({ poll: named, slot }, ctx) {
    const { id, title, slots } = await findPoll(named, ctx);
    const calls = slots.map((each) => ({ action: 'calendar.create', input: { title, when: phraseOf(each) } }));
    return { id, slot, creations: await Promise.all(calls.map(ctx.stage)) };
  },
  async plan({ id, slot, creations }, ctx) {
    const poll = await findPoll(id, ctx);
    const options = await optionsOf(ctx.db, poll);
    const chosen = slot ? optionNumbered(options, slot, ctx.now) : winnerOf(poll, options, ctx.now);
    return { poll, chosen, creation: creations[chosen.number - 1] };
  },
  describe: ({ poll, chosen }) => ({
    en: `Close the poll and create ${bold(poll.title)} (${periodText(chosen, 'en')})`,
    nb: `Avslutt avstemningen og lag ${bold(poll.title)} (${periodText(chosen, 'nb')})`,
  }),
  pin: ({ poll }) => poll.id,
  check: ({ poll }, ctx) => requireOwn(poll, ctx),
  async run({ poll, chosen, creation }, ctx) {
    const created = await creation?.run(ctx);
    await end(poll, ctx, chosen);
    const count = chosen.people.length;
    const result = ctx.say({
      en: `The poll is closed. This time suited ${count}; press Going to sign up.`,
      nb: `Avstemningen er avsluttet. Denne tiden passet for ${count}; trykk Kommer for å melde deg på.`,
    });
    return { ...created, text: [result, created?.text].filter(Boolean).join('\n') };
  },
});

export const cancel = defineAction({
  name: 'calendar.unpoll',
  permission: 'create:poll',
  effect: 'destroys',
  summary: { en: 'Cancel a time poll', nb: 'Avlys en avstemning om tid' },
  phrases: {
    en: ['(cancel|delete) [the] [time] poll [[for] {poll}]'],
    nb: ['(avlys|slett) (avstemning|avstemningen) [[om] {poll}]'],
  },
  slash: false,
  input: z.object({ poll: pollField.optional() }),
  plan: async ({ poll }, ctx) => ({ poll: await findPoll(poll, ctx) }),
  describe: ({ poll }) => ({
    en: `Cancel the poll for ${bold(poll.title)}`,
    nb: `Avlys avstemningen om ${bold(poll.title)}`,
  }),
  pin: ({ poll }) => poll.id,
  check: ({ poll }, ctx) => requireOwn(poll, ctx),
  async run({ poll }, ctx) {
    await end(poll, ctx);
    const title = bold(poll.title);
    return { text: ctx.say({ en: `Cancelled the poll for ${title}.`, nb: `Avlyste avstemningen om ${title}.` }) };
  },
});
