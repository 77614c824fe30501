import { and, desc, eq, isNotNull, ne, or, sql } from 'drizzle-orm';
import { type Context, defineAction, field, mention, plain, userIdIn, z } from 'portner';
import { spacesOf } from 'portner/internal';
import { endOf, entryAt } from '../../events/entry.js';
import { liveIn } from '../../events/store.js';
import { events, signups } from '../../schema.js';
import { STATUS_NAMES } from '../../views/card.js';
import { attendanceOf, lineOf, lines, someOf } from '../../views/wording.js';

const ROWS_READ = 200;
const LINES_SHOWN = 10;
const SIGNED_UP = { en: 'signed up', nb: 'påmeldt' };

/** A person's sign-ups in this calendar: what is ahead, the soonest first, and what has been, the latest first. */
async function historyOf(userId: string, ctx: Context) {
  const rows = await ctx.db
    .select({ signup: signups, event: events })
    .from(signups)
    .innerJoin(events, eq(events.id, signups.eventId))
    .where(
      and(
        eq(signups.userId, userId),
        liveIn(spacesOf(ctx.place)),
        or(ne(signups.status, 'no'), isNotNull(signups.duty), isNotNull(signups.attended)),
      ),
    )
    .orderBy(desc(sql`case when ${signups.occurrence} = 0 then ${events.start} else ${signups.occurrence} end`))
    .limit(ROWS_READ);
  const ahead: string[] = [];
  const past: string[] = [];
  for (const { signup, event } of rows) {
    const entry = await entryAt(event, signup.occurrence);
    if (!entry) continue;
    const isOver = endOf(entry) <= ctx.now;
    const answer = isOver && signup.status === 'going' ? SIGNED_UP : signup.status && STATUS_NAMES[signup.status];
    const state = (attendanceOf(signup) ?? answer)?.[ctx.language].toLowerCase();
    const line = [
      lineOf({ ...entry, place: undefined }, ctx.language),
      state,
      signup.duty && plain(signup.duty, { mentions: true }),
    ];
    (isOver ? past : ahead).push(line.filter(Boolean).join(' · '));
  }
  const section = (heading: string, all: string[]) =>
    all.length > 0 && `**${heading}**\n${someOf(all, LINES_SHOWN, ctx.language, '\n')}`;
  return lines(
    section(ctx.say({ en: 'Coming up', nb: 'Kommende' }), ahead.reverse()),
    section(ctx.say({ en: 'Earlier', nb: 'Tidligere' }), past),
  );
}

export const mine = defineAction({
  name: 'calendar.mine',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'Show what you have signed up for', nb: 'Vis hva du er påmeldt' },
  phrases: {
    en: ['my events', '[list|show] my (events|rsvps|signups|sign-ups)'],
    nb: ['mine arrangementer', '[vis] mine (arrangementer|påmeldinger)', 'arrangementene mine'],
  },
  slash: { name: { en: 'mine', nb: 'mine' } },
  input: z.object({}),
  async run(_, ctx) {
    const none = { en: "You haven't signed up for anything here.", nb: 'Du har ikke meldt deg på noe her.' };
    return { text: (await historyOf(ctx.asker.id, ctx)) || ctx.say(none), privacy: 'preferred' };
  },
});

const ifMentioned = (say: string) => ({
  say,
  when: ({ user = '' }: Readonly<Record<string, string>>) => userIdIn(user) !== undefined,
});

export const history = defineAction({
  name: 'calendar.history',
  permission: 'admin:export',
  effect: 'reads',
  personal: true,
  summary: { en: "Show someone's sign-ups and attendance", nb: 'Vis påmeldingene og oppmøtet til noen' },
  example: { en: 'event history for @Ada', nb: 'arrangementshistorikk for @Ada' },
  phrases: {
    en: ['event history (for|of) {user}', ifMentioned('(events|history) (for|of) {user}')],
    nb: ['arrangementshistorikk for {user}', ifMentioned('(arrangementer|arrangementene|historikk) (for|til) {user}')],
  },
  slash: { name: { en: 'history', nb: 'historikk' } },
  input: z.object({ user: field.user() }),
  gather: ({ user }, ctx) => ctx.findMember(user),
  async run({ id }, ctx) {
    const none = { en: 'No sign-ups here.', nb: 'Ingen påmeldinger her.' };
    return {
      text: lines(mention(id), (await historyOf(id, ctx)) || ctx.say(none)),
      masked: ctx.say({
        en: "Someone's sign-ups and attendance are personal data.",
        nb: 'Andres påmeldinger og oppmøte er personopplysninger.',
      }),
    };
  },
});
