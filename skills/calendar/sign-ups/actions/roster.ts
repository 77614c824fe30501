import { defineAction, excerpt, field, inBoth, type Language, mention, Problem, plain, z } from 'portner';
import { isOrganiser, requireOrganiser } from '../../events/authority.js';
import { unfenced } from '../../events/details.js';
import { referenceTo } from '../../events/entry.js';
import { eventField, findEvent } from '../../events/find.js';
import { ifKnown, ifNamed } from '../../events/loose-phrases.js';
import type { Signup, Status } from '../../schema.js';
import { refreshCard, STATUS_NAMES } from '../../views/card.js';
import { pageButtons, pageField } from '../../views/paging.js';
import { attendanceOf, lines, named } from '../../views/wording.js';
import { announce } from '../notices.js';
import { Roster, signupsOf } from '../roster.js';

const PAGE_SIZE = 25;
const NO_ANSWER = { en: 'No answer', nb: 'Ikke svart' };

/** A line for each person, under the heading of their list. */
function listed(all: readonly Signup[], language: Language, showsAttendance: boolean) {
  return [...(Object.keys(STATUS_NAMES) as Status[]), null].flatMap((status) => {
    const people = all.filter((signup) => signup.status === status);
    const heading = `**${(status ? STATUS_NAMES[status] : NO_ANSWER)[language]} (${people.length})**`;
    return people.map((signup, index) => {
      const notes = [signup.duty && excerpt(signup.duty, 80), showsAttendance && attendanceOf(signup)?.[language]];
      return { heading, line: [`${index + 1}\\. ${mention(signup.userId)}`, ...notes].filter(Boolean).join(' · ') };
    });
  });
}

export const signupList = defineAction({
  name: 'calendar.signups',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'List everyone who has answered', nb: 'Vis alle som har svart' },
  example: { en: 'signups for Dinner', nb: 'påmeldte til Middag' },
  phrases: {
    en: [
      ifNamed('[list|show] (signups|sign-ups|attendees|rsvps) (for|of) {event}'),
      ifKnown('[list|show] (signups|sign-ups|attendees|rsvps) {event}'),
      ifKnown("(who is|who's) (going|coming) to {event}"),
      ifNamed('attendance (for|at) {event}', { past: true }),
    ],
    nb: [
      ifNamed('[vis] (påmeldte|påmeldinger|deltakere) (til|på|for) {event}'),
      ifKnown('[vis] (påmeldte|påmeldinger|deltakere) {event}'),
      ifKnown('hvem kommer (på|til) {event}'),
      ifNamed('oppmøte (på|for) {event}', { past: true }),
    ],
  },
  slash: { name: { en: 'signups', nb: 'påmeldte' } },
  input: z.object({ event: eventField, past: z.boolean().optional(), page: pageField }),
  async run({ event, past, page }, ctx) {
    const entry = await findEvent(event, ctx, { looksBack: past });
    const rows = listed(await signupsOf(ctx.db, entry), ctx.language, isOrganiser(entry.event, ctx));
    const number = Math.min(page ?? 1, Math.ceil(rows.length / PAGE_SIZE));
    const shown = rows.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE);
    const body = shown.map(({ heading, line }, index) => lines(heading !== shown[index - 1]?.heading && heading, line));
    const nobody = !rows.length && ctx.say({ en: 'Nobody has answered yet.', nb: 'Ingen har svart ennå.' });
    const call = { action: 'calendar.signups', input: { event: referenceTo(entry) } };
    return {
      cards: [{ text: lines(ctx.say(named(entry)), nobody, ...body) }],
      buttons: pageButtons(call, number, rows.length > number * PAGE_SIZE, ctx),
      privacy: 'preferred',
      // The button on an event's card gives no page, and must leave the card where it is.
      replace: page !== undefined,
    };
  },
});

export const duty = defineAction({
  name: 'calendar.duty',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Give someone a duty at an event', nb: 'Gi noen en oppgave på et arrangement' },
  example: { en: 'give @Ada the duty dessert at Dinner', nb: 'gi @Ada oppgaven dessert på Middag' },
  phrases: {
    en: [
      ifKnown('give {user} [the] (duty|job|task) {duty} (at|for) {event}'),
      ifKnown('assign {user} (as|to) {duty} (at|for) {event}'),
      ifNamed('remove [the] duty (of|from) {user} (at|for) {event}'),
    ],
    nb: [
      ifKnown('gi {user} (oppgaven|oppgave) {duty} (på|til) {event}'),
      ifNamed('fjern (oppgaven|oppgave) (til|fra) {user} på {event}'),
    ],
  },
  slash: { name: { en: 'duty', nb: 'oppgave' } },
  input: z.object({
    event: eventField,
    user: field.user(),
    duty: field.text({ label: { en: 'duty', nb: 'oppgave' }, max: 60, about: 'Leave out to remove it' }).optional(),
  }),
  gather: async (input, ctx) => ({ ...input, userId: (await ctx.findMember(input.user)).id }),
  async plan({ event, userId, duty }, ctx) {
    const entry = await findEvent(event, ctx);
    return { event: entry.event, entry, userId, duty: duty ? unfenced(duty) : null };
  },
  describe({ entry, userId, duty }) {
    const [who, { en, nb }] = [mention(userId), named(entry)];
    return duty
      ? { en: `Give ${who} a duty at ${en}: ${plain(duty)}`, nb: `Gi ${who} en oppgave på ${nb}: ${plain(duty)}` }
      : { en: `Remove the duty of ${who} at ${en}`, nb: `Fjern oppgaven til ${who} på ${nb}` };
  },
  pin: ({ entry }) => referenceTo(entry),
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  async run({ event, entry, userId, duty }, ctx) {
    const [who, { en, nb }] = [mention(userId), named(entry)];
    const roster = await Roster.of(ctx.db, entry);
    const held = roster.find(userId)?.duty ?? null;
    if (duty !== held) await roster.set(userId, { duty });
    await refreshCard(ctx, entry);
    if (!duty)
      return { text: ctx.say({ en: `${who} has no duty at ${en}.`, nb: `${who} har ingen oppgave på ${nb}.` }) };
    const task = plain(duty, { mentions: true });
    if (duty !== held && userId !== ctx.actor.id) {
      await announce(ctx, event, { en: `Your duty at ${en}: ${task}`, nb: `Din oppgave på ${nb}: ${task}` }, [
        { userId },
      ]);
    }
    return { text: ctx.say({ en: `Noted. ${who}: ${task}`, nb: `Notert. ${who}: ${task}` }), privacy: 'preferred' };
  },
});

const EVERYONE = /^(everyone|everybody|all|alle)$/i;
const PRESENCE = {
  present: { en: ['present', 'attended'], nb: ['til stede', 'tilstede', 'møtt'] },
  absent: { en: ['absent', 'no-show'], nb: ['fraværende', 'ikke møtt'] },
};

export const attendance = defineAction({
  name: 'calendar.attendance',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Record who turned up', nb: 'Før oppmøte' },
  example: { en: 'mark @Ada as present at Dinner', nb: 'merk @Ada som til stede på Middag' },
  phrases: {
    en: [ifNamed('mark {user} [as] {presence} (at|for|from) {event}')],
    nb: [ifNamed('(merk|marker|før) {user} [som] {presence} på {event}')],
  },
  slash: { name: { en: 'attendance', nb: 'oppmøte' } },
  input: z.object({
    event: eventField,
    user: field.user({ about: 'Or "everyone", for those who were going and are not yet marked' }),
    presence: field.choice({ label: { en: 'presence', nb: 'oppmøte' }, choices: PRESENCE }),
  }),
  gather: async (input, ctx) => ({
    ...input,
    userId: EVERYONE.test(input.user) ? undefined : (await ctx.findMember(input.user)).id,
  }),
  async plan({ event, userId, presence }, ctx) {
    const entry = await findEvent(event, ctx, { looksBack: true });
    const roster = await Roster.of(ctx.db, entry);
    const unmarked = roster.with('going').filter(({ attended }) => attended === null);
    const userIds = userId ? [userId] : unmarked.map((signup) => signup.userId);
    if (!userIds.length) {
      throw new Problem({ en: 'Nobody who was going is left to mark.', nb: 'Det er ingen påmeldte igjen å føre.' });
    }
    const { length } = userIds;
    const who =
      length > 1 ? { en: `${length} people`, nb: `${length} personer` } : inBoth(() => mention(userIds[0] ?? ''));
    const what = {
      en: `${who.en} as ${presence} at ${named(entry).en}`,
      nb: `${who.nb} som ${PRESENCE[presence].nb[0]} på ${named(entry).nb}`,
    };
    return { event: entry.event, roster, userIds, attended: presence === 'present', what };
  },
  describe: ({ what }) => ({ en: `Mark ${what.en}`, nb: `Før ${what.nb}` }),
  pin: ({ roster }) => referenceTo(roster.entry),
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  async run({ roster, userIds, attended, what }, ctx) {
    for (const userId of userIds) await roster.set(userId, { attended });
    return { text: ctx.say({ en: `Marked ${what.en}.`, nb: `Førte ${what.nb}.` }), privacy: 'preferred' };
  },
});
