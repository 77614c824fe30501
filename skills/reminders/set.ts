import { and, eq, gt } from 'drizzle-orm';
import {
  type Context,
  defineAction,
  field,
  isoDate,
  Problem,
  quoted,
  readTime,
  shortId,
  splitTitle,
  timeContextOf,
  timestamp,
  type When,
  z,
} from 'portner';
import { reminders } from './schema.js';
import { send } from './send.js';
import { jobKeyOf, soonestFirst } from './store.js';

const LONGEST_REMINDER = 500;
const MOST_A_PERSON = 50;

const LEAD_IN = /^(?:(?:to|about|of|that)(?: |$)|(?:(?:på|om)(?: |$))?(?:(?:å|at) )?)/i;
const A_QUESTION = /^(?:(?:på|om|of|again) )?(?:what|who|when|where|why|how|which|hva|hvem|når|hvor|hvilke)/i;
const COUNTED_FROM_NOW = /^(?:på )?(?:in|om) \S+ \S|(?:from now|fra nå)$/i;

/** "remind me what we decided" and "remind me of the rules" are talk. */
function asksForReminder({ what = '' }: Readonly<Record<string, string>>, ctx: Context): boolean {
  if (/^(?:to|(?:på|om) å) /i.test(what)) return true;
  return !A_QUESTION.test(what) && splitTitle(what, timeContextOf(ctx)).phrase !== undefined;
}

function read(phrase: string, what: string, ctx: Context): When {
  const reading = readTime(phrase, ctx, { title: what });
  if (reading.ok) return reading.when;
  const choices = reading.candidates.map(({ label, phrase: when }) => ({ label, input: { what, when } }));
  throw new Problem(reading.problem, choices);
}

function dueTime(phrase: string, what: string, ctx: Context): number {
  const when = read(phrase, what, ctx);
  if (when.rrule) {
    throw new Problem({
      en: 'A reminder comes once. Give one time, or create an event that repeats and say that you are going.',
      nb: 'En påminnelse kommer én gang. Oppgi ett tidspunkt, eller lag et arrangement som gjentas og meld deg på.',
    });
  }
  if (when.allDay) {
    // "In 30 days" keeps the hour at which it was said; a named day gets the morning.
    const hour = COUNTED_FROM_NOW.test(phrase) ? 'same time' : '09:00';
    const date = isoDate(when.start, when.zone);
    if (when.start > ctx.askedAt) return read(`${date} ${hour}`, what, ctx).start;
    throw new Problem({
      en: 'When today? Add a time, such as "at 6pm".',
      nb: 'Når i dag? Legg til for eksempel «kl. 18».',
    });
  }
  return when.start;
}

export const set = defineAction({
  name: 'reminders.set',
  permission: 'create:reminder',
  effect: 'changes',
  summary: { en: 'Set a reminder for yourself', nb: 'Lag en påminnelse til deg selv' },
  example: { en: 'remind me in 2 hours to buy milk', nb: 'minn meg på å kjøpe melk om 2 timer' },
  phrases: {
    en: [{ say: 'remind me {what}', when: asksForReminder }],
    nb: [{ say: '(minn|påminn) meg {what}', when: asksForReminder }],
  },
  slash: { name: { en: 'set', nb: 'ny' } },
  // It would be dropped when due, for want of the same permission.
  askable: false,
  input: z.object({
    what: field.text({ label: { en: 'what', nb: 'hva' }, max: LONGEST_REMINDER }),
    when: field.text({ label: { en: 'when', nb: 'når' }, about: "In the person's own words" }).optional(),
  }),
  gather: async (input, { directory, place }) => ({
    input,
    notHere: place.serverId ? await directory.whyCannotPost(place.id) : undefined,
  }),
  plan({ input, notHere }, ctx) {
    const { title, phrase = input.when } = input.when
      ? { title: input.what }
      : splitTitle(input.what, timeContextOf(ctx));
    const what = input.when ? title : title.replace(LEAD_IN, '');
    if (!phrase || !what) {
      throw new Problem({
        en: 'Say both when and what, as in `remind me in 30 days to water the plants`.',
        nb: 'Si både når og hva, som i `minn meg på å vanne plantene om 30 dager`.',
      });
    }
    return { what, dueAt: dueTime(phrase, what, ctx), notHere };
  },
  describe: ({ what, dueAt }) => ({
    en: `Set a reminder for ${timestamp(dueAt)}: ${quoted(what).en}`,
    nb: `Lag en påminnelse til ${timestamp(dueAt)}: ${quoted(what).nb}`,
  }),
  async run({ what, dueAt, notHere }, ctx) {
    const { db, asker, place, language } = ctx;
    const others = await soonestFirst(db, and(eq(reminders.userId, asker.id), gt(reminders.dueAt, ctx.now)));
    if (others.length >= MOST_A_PERSON) {
      throw new Problem({
        en: `You have ${MOST_A_PERSON} reminders, which is the most. \`reminders\` lists those of a channel; cancel one first.`,
        nb: `Du har ${MOST_A_PERSON} påminnelser, og flere går ikke. \`påminnelser\` viser dem i en kanal; avbryt en først.`,
      });
    }
    const id = shortId();
    const number = Math.max(0, ...others.map((other) => other.number)) + 1;
    const { serverId, spaceId } = place;
    await db.insert(reminders).values({ id, serverId, spaceId, userId: asker.id, number, what, language, dueAt });
    const as = { userId: asker.id, action: 'reminders.set' };
    await ctx.schedule(send, { at: dueAt, payload: { id, byDm: !!notHere }, key: jobKeyOf({ id }), as });

    const time = `${timestamp(dueAt, 'F')} (${timestamp(dueAt, 'R')})`;
    const { en, nb } = quoted(what);
    const promise = notHere
      ? {
          en: `I'll remind you by DM on ${time}: ${en}\n⚠️ It arrives only if you allow direct messages from this server. ${notHere.en}`,
          nb: `Jeg minner deg på det i en DM ${time}: ${nb}\n⚠️ Den kommer bare fram hvis du tillater direktemeldinger fra denne serveren. ${notHere.nb}`,
        }
      : { en: `I'll remind you here on ${time}: ${en}`, nb: `Jeg minner deg på det her ${time}: ${nb}` };
    return {
      text: ctx.say(promise),
      buttons: [
        { label: ctx.say({ en: 'Cancel it', nb: 'Avbryt' }), action: 'reminders.cancel', input: { reminder: id } },
      ],
    };
  },
});
