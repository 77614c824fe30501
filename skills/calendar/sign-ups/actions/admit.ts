import { type Action, type Button, defineAction, field, mention, Problem, userIdIn, type Words, z } from 'portner';
import { requireOrganiser } from '../../events/authority.js';
import { type Entry, referenceTo } from '../../events/entry.js';
import { eventField, findEvent, unlessOver } from '../../events/find.js';
import { ifKnown } from '../../events/loose-phrases.js';
import type { Status } from '../../schema.js';
import { refreshCard } from '../../views/card.js';
import { bold, named } from '../../views/wording.js';
import { announce } from '../notices.js';
import { Roster } from '../roster.js';
import { newsOf, setStatus, standingOf } from '../seats.js';

interface Verdict {
  verb: string;
  label: Words;
  summary: Words;
  example: Words;
  phrases: Action['phrases'];
  describe(who: string, event: Words): Words;
  status(roster: Roster, held: Status): Status;
}

const VERDICTS: Verdict[] = [
  {
    verb: 'accept',
    label: { en: 'Accept', nb: 'Godta' },
    summary: { en: 'Accept a sign-up', nb: 'Godta en påmelding' },
    example: { en: 'accept @Ada for Dinner', nb: 'godta @Ada til Middag' },
    phrases: { en: [ifKnown('accept {user} (for|to) {event}')], nb: [ifKnown('godta {user} (til|på) {event}')] },
    describe: (who, { en, nb }) => ({ en: `Accept ${who} for ${en}`, nb: `Godta ${who} til ${nb}` }),
    status(roster, held) {
      if (held === 'going' || roster.freeSeats) return 'going';
      if (held === 'pending') return 'waiting';
      const title = bold(roster.entry.title);
      throw new Problem({
        en: `${title} is full. Add a seat first, or move someone to the waiting list.`,
        nb: `${title} er fullt. Legg til en plass først, eller sett noen på venteliste.`,
      });
    },
  },
  {
    verb: 'waitlist',
    label: { en: 'Waitlist', nb: 'Venteliste' },
    summary: { en: 'Put a sign-up on the waiting list', nb: 'Sett en påmeldt på venteliste' },
    example: { en: 'waitlist @Ada for Dinner', nb: 'sett @Ada på venteliste til Middag' },
    phrases: {
      en: ['waitlist {user} (for|at) {event}'],
      nb: ['sett {user} på (venteliste|ventelisten|ventelista) (til|for) {event}'],
    },
    describe: (who, { en, nb }) => ({
      en: `Put ${who} on the waiting list for ${en}`,
      nb: `Sett ${who} på venteliste til ${nb}`,
    }),
    status: () => 'waiting',
  },
  {
    verb: 'decline',
    label: { en: 'Decline', nb: 'Avslå' },
    summary: { en: 'Turn down a sign-up', nb: 'Avslå en påmelding' },
    example: { en: 'decline @Ada for Dinner', nb: 'avslå @Ada til Middag' },
    phrases: { en: [ifKnown('decline {user} for {event}')], nb: [ifKnown('avslå {user} (til|på) {event}')] },
    describe: (who, { en, nb }) => ({ en: `Turn down ${who} for ${en}`, nb: `Avslå ${who} til ${nb}` }),
    status: () => 'no',
  },
];

export const verdictButtons = (entry: Entry, user: string): Button[] =>
  VERDICTS.map(({ verb, label }) => ({
    label: label[entry.event.language],
    action: `calendar.${verb}`,
    input: { event: referenceTo(entry), user: mention(user) },
  }));

function verdictAction({ verb, summary, example, phrases, ...verdict }: Verdict) {
  return defineAction({
    name: `calendar.${verb}`,
    permission: 'create:event',
    effect: 'changes',
    // It takes a seat from someone, or gives one out of turn.
    confirm: 'model',
    summary,
    example,
    phrases,
    slash: false,
    input: z.object({ event: eventField, user: field.user() }),
    // Someone who has left the server can still hold a seat, so a mention is not looked up.
    gather: async ({ event, user }, ctx) => ({
      text: event,
      userId: userIdIn(user) ?? (await ctx.findMember(user)).id,
    }),
    async plan({ text, userId }, ctx) {
      const entry = await unlessOver(await findEvent(text, ctx), ctx);
      const roster = await Roster.of(ctx.db, entry);
      const held = roster.with('going', 'waiting', 'pending').find((signup) => signup.userId === userId)?.status;
      if (held) return { event: entry.event, entry, roster, userId, held };
      throw new Problem({
        en: `${mention(userId)} is not signed up for ${named(entry).en}.`,
        nb: `${mention(userId)} er ikke påmeldt ${named(entry).nb}.`,
      });
    },
    describe: ({ entry, userId }) => verdict.describe(mention(userId), named(entry)),
    pin: ({ entry }) => referenceTo(entry),
    check: ({ event }, ctx) => requireOrganiser(event, ctx),
    async run({ event, entry, roster, userId, held }, ctx) {
      const status = verdict.status(roster, held);
      await setStatus(ctx, roster, userId, status);
      await refreshCard(ctx, entry);
      if (status !== held && userId !== ctx.actor.id) await announce(ctx, event, newsOf(entry, status), [{ userId }]);
      return { text: ctx.say(standingOf(roster, userId)), replace: true };
    },
  });
}

export const verdicts = VERDICTS.map(verdictAction);
