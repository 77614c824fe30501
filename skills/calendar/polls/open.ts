import { and, eq } from 'drizzle-orm';
import { defineAction, field, inBoth, listed, Problem, shortId, z } from 'portner';
import { bold, periodText } from '../views/wording.js';
import { openCard, trackOf } from './card.js';
import { findPoll, optionNumbered, pollField, slotField } from './find.js';
import { type Poll, polls, ticks } from './schema.js';
import { slotsFor, splitTimes } from './slots.js';
import { openPolls, optionsOf } from './store.js';

const LONGEST_TITLE = 100;
const LONGEST_TIMES = 1000;
const MOST_OPEN = 20;

export const propose = defineAction({
  name: 'calendar.poll',
  permission: 'create:poll',
  effect: 'changes',
  summary: { en: 'Ask which time suits people', nb: 'Spør hvilken tid som passer' },
  example: { en: 'propose a time for board games', nb: 'foreslå en tid for brettspill' },
  phrases: {
    en: ['propose [a] (time|times) for {title}', 'time poll [for] {title}'],
    nb: ['foreslå [en|et] (tid|tider|tidspunkt) for {title}', 'foreslå [en] tid til {title}'],
  },
  slash: { name: { en: 'poll', nb: 'avstemning' } },
  input: z.object({
    title: field.text({ label: { en: 'title', nb: 'tittel' }, max: LONGEST_TIMES }),
    times: field
      .text({
        label: { en: 'times', nb: 'tider' },
        about: "In the person's words, parted by ';'. Without them, evenings are suggested",
        max: LONGEST_TIMES,
      })
      .optional(),
  }),
  async plan(input, ctx): Promise<Poll> {
    const { title, times } = input.times ? input : splitTimes(input.title, ctx);
    if (!title || title.length > LONGEST_TITLE) {
      throw new Problem({
        en: `Give a title of at most ${LONGEST_TITLE} characters, as in \`propose time for gaming\`.`,
        nb: `Oppgi en tittel på høyst ${LONGEST_TITLE} tegn, som i \`foreslå tid for gaming\`.`,
      });
    }
    if ((await openPolls(ctx)).length >= MOST_OPEN) {
      throw new Problem({
        en: `${MOST_OPEN} polls are open here, which is the most. Close or cancel one first.`,
        nb: `${MOST_OPEN} avstemninger er åpne her, og flere går ikke. Avslutt eller avlys en først.`,
      });
    }
    const slots = await slotsFor(title, times, ctx);
    const { serverId, spaceId } = ctx.place;
    const lastEnd = Math.max(...slots.map(({ end }) => end));
    return { id: shortId(), serverId, spaceId, title, language: ctx.language, createdBy: ctx.asker.id, slots, lastEnd };
  },
  describe({ title, slots }) {
    const times = inBoth((language) =>
      listed(
        slots.map((slot) => periodText(slot, language, 'f')),
        language,
        'or',
      ),
    );
    return {
      en: `Open a time poll for ${bold(title)}: ${times.en}`,
      nb: `Start en avstemning om ${bold(title)}: ${times.nb}`,
    };
  },
  async run(poll, { db, now }) {
    await db.insert(polls).values(poll);
    return openCard(poll, await optionsOf(db, poll), now);
  },
});

export const show = defineAction({
  name: 'calendar.polls',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'Show the open time polls', nb: 'Vis åpne avstemninger om tid' },
  phrases: {
    en: ['[show|list] [time] polls', 'show poll {poll}'],
    nb: ['[vis] avstemninger', 'vis avstemning {poll}'],
  },
  slash: false,
  input: z.object({ poll: pollField.optional() }),
  async run({ poll: named }, ctx) {
    if ((await openPolls(ctx)).length === 0) {
      const none = {
        en: 'No time poll is open here. Start one with `propose time for gaming`.',
        nb: 'Ingen avstemning er åpen her. Start en med `foreslå tid for gaming`.',
      };
      return { text: ctx.say(none) };
    }
    const poll = await findPoll(named, ctx);
    return openCard(poll, await optionsOf(ctx.db, poll), ctx.now);
  },
});

export const tick = defineAction({
  name: 'calendar.tick',
  permission: 'vote:poll',
  effect: 'changes',
  summary: { en: 'Tick a time in a poll', nb: 'Kryss av for en tid i en avstemning' },
  tool: false,
  slash: false,
  visibility: 'hidden',
  askable: false,
  input: z.object({ poll: pollField, slot: slotField }),
  async run(input, ctx) {
    const { db, asker, now } = ctx;
    const poll = await findPoll(input.poll, ctx);
    const { number: slot } = optionNumbered(await optionsOf(db, poll), input.slot, now);
    const { id: pollId, serverId, spaceId } = poll;
    const isOwn = and(eq(ticks.pollId, pollId), eq(ticks.slot, slot), eq(ticks.userId, asker.id));
    const takenBack = await db.delete(ticks).where(isOwn).returning({ slot: ticks.slot });
    if (takenBack.length === 0)
      await db.insert(ticks).values({ pollId, slot, userId: asker.id, serverId, spaceId, at: now });

    const card = openCard(poll, await optionsOf(db, poll), now);
    await ctx.refresh(trackOf(poll), card);
    return { ...card, replace: true };
  },
});
