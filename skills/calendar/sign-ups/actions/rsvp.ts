import { type Context, defineAction, field, mention, OPEN_TO_ALL, type Reply, z } from 'portner';
import { type Entry, referenceTo } from '../../events/entry.js';
import { eventField, eventsMeant, type Found, findEvent, theOne, unlessOver } from '../../events/find.js';
import { ifKnown, ifNamed } from '../../events/loose-phrases.js';
import type { Status } from '../../schema.js';
import { refreshCard } from '../../views/card.js';
import { named } from '../../views/wording.js';
import { announce, warnIfUnannounced } from '../notices.js';
import { Roster } from '../roster.js';
import { setStatus, standingOf } from '../seats.js';
import { verdictButtons } from './admit.js';

const ANSWERS = {
  yes: { en: ['yes', 'going', 'y'], nb: ['ja', 'kommer'] },
  no: { en: ['no', 'n'], nb: ['nei'] },
  maybe: { en: ['maybe'], nb: ['kanskje'] },
};

/** Saying yes again keeps one's seat, or one's turn. */
function statusOnYes(roster: Roster, userId: string): Status {
  const status = roster.find(userId)?.status;
  if (status === 'going' || status === 'waiting' || status === 'pending') return status;
  const { needsApproval, createdBy } = roster.entry.event;
  if (needsApproval && createdBy !== userId) return 'pending';
  return roster.freeSeats ? 'going' : 'waiting';
}

async function answer(entry: Entry, said: keyof typeof ANSWERS, ctx: Context): Promise<Reply> {
  const { event } = entry;
  const userId = ctx.asker.id;
  const roster = await Roster.of(ctx.db, entry);
  const before = roster.find(userId)?.status;
  const status = said === 'yes' ? statusOnYes(roster, userId) : said;
  await setStatus(ctx, roster, userId, status);
  const standing = standingOf(roster, userId);
  if (status === 'pending' && before !== 'pending') {
    const organiser = event.createdBy ? [{ userId: event.createdBy }] : [];
    const [who, { en, nb }] = [mention(userId), named(entry)];
    const request = { en: `🙋 May ${who} join ${en}?`, nb: `🙋 Får ${who} være med på ${nb}?` };
    await announce(ctx, event, request, organiser, verdictButtons(entry, userId));
  }
  if (status === 'pending' || status === 'waiting') warnIfUnannounced(ctx, event);
  // Whoever pressed Going and did not get a seat must not have to search the lists for that.
  const card = await refreshCard(ctx, entry, status === 'waiting' ? standing : undefined);
  const pressedCard = ctx.via === 'button' && userId === ctx.actor.id && ctx.may('query:calendar');
  return pressedCard ? { ...card, replace: true } : { text: ctx.say(standing), privacy: 'preferred' };
}

export const rsvp = defineAction({
  name: 'calendar.rsvp',
  permission: 'rsvp',
  effect: 'changes',
  summary: { en: 'Say whether you are coming', nb: 'Si om du kommer' },
  example: { en: 'rsvp Dinner yes', nb: 'svar Middag ja' },
  phrases: {
    en: [
      'rsvp {event} {answer}',
      'rsvp (to|for) {event} {answer}',
      'rsvp [to|for] {event}',
      { say: 'rsvp (yes|going) (to|for) {event}', with: { answer: 'yes' } },
      { say: 'rsvp maybe (to|for) {event}', with: { answer: 'maybe' } },
      ifKnown('(join|sign me up for|sign up for) {event}', { answer: 'yes' }),
    ],
    nb: [
      ifKnown('svar {event} {answer}'),
      ifNamed('(svar|rsvp) ({event} ja|ja på {event}|ja til {event})', { answer: 'yes' }),
      ifNamed('(svar|rsvp) ({event} kanskje|kanskje på {event}|kanskje til {event})', { answer: 'maybe' }),
      ifNamed('meld meg på {event}', { answer: 'yes' }),
    ],
  },
  tool: 'everyday',
  input: z.object({
    event: eventField,
    answer: field.choice({ label: { en: 'answer', nb: 'svar' }, choices: ANSWERS, lenient: true }),
  }),
  async plan({ event, answer: said }, ctx) {
    return { entry: await unlessOver(await findEvent(event, ctx), ctx), said };
  },
  describe: ({ entry, said }, { asker }) => ({
    en: `Answer ${said} to ${named(entry).en} for ${mention(asker.id)}`,
    nb: `Svar ${ANSWERS[said].nb[0]} til ${named(entry).nb} for ${mention(asker.id)}`,
  }),
  pin: ({ entry }) => referenceTo(entry),
  run: ({ entry, said }, ctx) => answer(entry, said, ctx),
});

export const withdraw = defineAction({
  name: 'calendar.withdraw',
  permission: OPEN_TO_ALL,
  effect: 'changes',
  askable: false,
  summary: { en: 'Withdraw from an event', nb: 'Meld deg av et arrangement' },
  example: { en: 'withdraw from Dinner', nb: 'meld meg av Middag' },
  phrases: {
    en: [
      ifNamed('withdraw from {event}'),
      "rsvp [to|for] {event} (no|can't|cant|not going)",
      'rsvp no (to|for) {event}',
      '(withdraw|cancel|remove) [my] rsvp (to|for|from) {event}',
    ],
    nb: [
      ifNamed('meld meg av {event}'),
      'rsvp {event} nei',
      ifNamed('svar {event} (nei|kan ikke|kommer ikke)'),
      ifNamed('svar nei (på|til) {event}'),
    ],
  },
  slash: { name: { en: 'withdraw', nb: 'meld-av' } },
  input: z.object({ event: eventField }),
  // With no answer to take back, "no" is an RSVP like any other, and is decided as one.
  gather: async ({ event }, ctx) => ({
    text: event,
    asRsvp: await ctx.stage({ action: rsvp.name, input: { event, answer: 'no' } }),
  }),
  async run({ text, asRsvp }, ctx) {
    const { found, fit } = await eventsMeant(text, ctx);
    const answered: Found[] = [];
    for (const entry of found) if ((await Roster.of(ctx.db, entry)).find(ctx.asker.id)) answered.push(entry);
    if (!answered.length) return asRsvp.run(ctx);
    return answer(await unlessOver(theOne(text, { found: answered, fit }, ctx), ctx), 'no', ctx);
  },
});
