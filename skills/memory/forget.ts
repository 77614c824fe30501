import { and, eq } from 'drizzle-orm';
import { type Context, channelMention, clip, defineAction, field, inBoth, mention, Problem, quoted, z } from 'portner';
import { THOROUGH } from './recall.js';
import { MAX_FACT } from './remember.js';
import { type Memory, memories } from './schema.js';
import { search } from './search.js';
import { counted } from './show.js';
import { countMemories, memoryNumbered, newestMemories, readableIn, removeMemories, sameMemory } from './store.js';
import { topicsOf } from './terms.js';

const NUMBER = /^#?(\d{1,9})$/;
const MAX_SUGGESTIONS = 25;
const LONGEST_LABEL = 80;

const labelOf = ({ number, fact }: Memory) => clip(`${number}. ${fact.replace(/\s+/g, ' ')}`, LONGEST_LABEL);

const fitting = (text: string, ctx: Context) => search(topicsOf(text, ctx.asker), ctx, THOROUGH);

/** A deletion rests on no guess: a near miss is offered as a choice. */
async function findMemory(text: string, ctx: Context): Promise<Memory> {
  const number = NUMBER.exec(text)?.[1];
  const exact = number
    ? await memoryNumbered(Number(number), ctx)
    : ((await newestMemories(ctx.db, and(eq(memories.id, text), readableIn(ctx))).get()) ??
      (await sameMemory(text, ctx)));
  if (exact) return exact;
  const found = number ? [] : await fitting(text, ctx);
  const [only, another] = found.filter(({ complete }) => complete);
  if (only && !another) return only.memory;
  if (found.length && ctx.may('query:memory')) {
    throw new Problem(
      { en: 'Which one should I forget?', nb: 'Hvilket minne skal jeg glemme?' },
      // By id, since the number may be another memory's by the time the button is pressed.
      found.map(({ memory }) => ({ label: inBoth(() => labelOf(memory)), input: { memory: memory.id } })),
    );
  }
  throw new Problem({
    en: `I have no memory ${quoted(text).en} here. \`memories\` shows their numbers.`,
    nb: `Jeg har ikke noe minne ${quoted(text).nb} her. \`minner\` viser numrene.`,
  });
}

/** "forget it" and "forget this list" are talk. It takes a number, or several words of one memory. */
async function namesAMemory({ memory = '' }: Readonly<Record<string, string>>, ctx: Context): Promise<boolean> {
  if (NUMBER.test(memory)) return true;
  if (!ctx.may('query:memory') || topicsOf(memory, ctx.asker).length < 2) return false;
  return (await fitting(memory, ctx)).some(({ complete }) => complete);
}

async function suggest(typed: string, ctx: Context) {
  if (!ctx.may('query:memory')) return [];
  const found = typed.trim()
    ? (await fitting(typed, ctx)).map(({ memory }) => memory)
    : await newestMemories(ctx.db, readableIn(ctx)).limit(MAX_SUGGESTIONS);
  return found.map((memory) => ({ label: labelOf(memory), value: String(memory.number) }));
}

export const forget = defineAction({
  name: 'memory.forget',
  permission: 'delete:memory',
  effect: 'destroys',
  summary: { en: 'Forget one memory', nb: 'Glem ett minne' },
  example: { en: 'forget memory 1', nb: 'glem minne 1' },
  phrases: {
    en: ['(forget|delete) memory {memory}', { say: 'forget [that] {memory}', when: namesAMemory }],
    nb: ['(glem|slett) minne {memory}', { say: 'glem [at] {memory}', when: namesAMemory }],
  },
  slash: { name: { en: 'forget', nb: 'glem' } },
  input: z.object({
    memory: field.text({ label: { en: 'memory', nb: 'minne' }, about: 'its number or words', max: MAX_FACT, suggest }),
  }),
  plan: ({ memory }, ctx) => findMemory(memory, ctx),
  describe: ({ number, fact, userId }) => ({
    en: `Forget memory ${number}, from ${mention(userId)}: ${quoted(fact).en}`,
    nb: `Glem minne ${number}, fra ${mention(userId)}: ${quoted(fact).nb}`,
  }),
  pin: ({ id }) => id,
  async run({ id, fact }, { db, say }) {
    await removeMemories(db, eq(memories.id, id));
    return { text: say({ en: `I've forgotten: ${quoted(fact).en}`, nb: `Jeg har glemt: ${quoted(fact).nb}` }) };
  },
});

export const clear = defineAction({
  name: 'memory.clear',
  permission: 'clear:channel_memory',
  effect: 'destroys',
  confirm: 'always',
  summary: { en: 'Forget everything in this channel', nb: 'Glem alt i denne kanalen' },
  phrases: {
    en: ['clear (memory|memories)', 'clear (the|channel) memory'],
    nb: ['tøm (minnet|minne|minner|hukommelsen)', 'slett (minnet|alle minner)'],
  },
  slash: { name: { en: 'clear', nb: 'tøm' } },
  input: z.object({}),
  describe(_, { place }) {
    const where = place.serverId ? inBoth(() => channelMention(place.spaceId)) : { en: 'this DM', nb: 'denne DM-en' };
    return { en: `Erase all memories in ${where.en}`, nb: `Slett alle minner i ${where.nb}` };
  },
  async run(_, { db, place, say }) {
    const here = eq(memories.spaceId, place.spaceId);
    const erased = counted(await countMemories(db, here));
    await removeMemories(db, here);
    return { text: say({ en: `Memory cleared: ${erased.en} erased.`, nb: `Minnet er tømt: ${erased.nb} slettet.` }) };
  },
});
