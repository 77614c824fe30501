import { createHash, randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { type Config, type Context, defineAction, Forbidden, Problem, timestamp, z } from 'portner';
import { type Db, isTemporaryAdmin } from 'portner/internal';
import { feeds } from './schema.js';

export const FEED_PATH = '/feeds/:secret.ics';

const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

/** The channel or private thread whose calendar a secret opens. */
export async function spaceOfFeed(db: Db, secret: string): Promise<string | undefined> {
  return (
    await db
      .select()
      .from(feeds)
      .where(eq(feeds.secretHash, hashOf(secret)))
      .get()
  )?.spaceId;
}

const feedHere = ({ db, place }: Context) => db.select().from(feeds).where(eq(feeds.spaceId, place.spaceId)).get();

async function removeFeed({ db, place }: Context): Promise<void> {
  await db.delete(feeds).where(eq(feeds.spaceId, place.spaceId));
}

function refuseTemporary(_: unknown, { facts }: Context): void {
  if (!isTemporaryAdmin(facts)) return;
  throw new Forbidden({
    en: 'A feed outlasts a temporary admin, so ask a lasting admin to make or revoke it.',
    nb: 'En kalenderlenke varer lenger enn en midlertidig admin, så be en fast admin lage eller fjerne den.',
  });
}

function addressOf(secret: string, { PUBLIC_URL, PORT }: Config): string {
  return (PUBLIC_URL?.replace(/\/$/, '') ?? `http://localhost:${PORT}`) + FEED_PATH.replace(':secret', secret);
}

const HOW_TO_USE = {
  en: 'Subscribe to this address in your calendar app. Anyone who has it can read the calendar, and I show it only once. `revoke calendar feed` ends it.',
  nb: 'Abonner på denne adressen i kalenderappen din. Alle som har den, kan lese kalenderen, og jeg viser den bare én gang. `fjern kalenderlenke` stenger den.',
};
const ONLY_LOCAL = {
  en: '-# It works only on the machine that runs me, until the host sets `PUBLIC_URL`.',
  nb: '-# Den virker bare på maskinen jeg kjører på, til verten setter `PUBLIC_URL`.',
};

export const makeFeed = defineAction({
  name: 'calendar.feed',
  permission: 'admin:export',
  effect: 'changes access',
  summary: { en: 'Make a secret address for calendar apps', nb: 'Lag en hemmelig adresse for kalenderapper' },
  phrases: {
    en: ['calendar feed', '(make|create|new) [a] [calendar] feed (url|link)', '(make|create|new) [a] calendar feed'],
    nb: ['kalenderlenke', '[lag|ny] (kalenderlenke|kalenderfeed|kalender feed)'],
  },
  slash: { name: { en: 'feed', nb: 'lenke' } },
  input: z.object({ replace: z.boolean().optional() }),
  plan: async ({ replace }, ctx) => ({ replace, old: await feedHere(ctx) }),
  describe: ({ old }) =>
    old
      ? { en: "Replace this calendar's secret feed address", nb: 'Bytt ut den hemmelige lenken til denne kalenderen' }
      : { en: 'Make a secret feed address for this calendar', nb: 'Lag en hemmelig lenke til denne kalenderen' },
  check: refuseTemporary,
  async run({ replace, old }, ctx) {
    const { db, place, now, config, say } = ctx;
    if (old && !replace) {
      const made = timestamp(old.createdAt, 'D');
      const question = {
        en: `This calendar has had a feed since ${made}, and I cannot show its address again. A new one ends the old.`,
        nb: `Kalenderen har hatt en lenke siden ${made}, og jeg kan ikke vise den igjen. En ny stenger den gamle.`,
      };
      throw new Problem(question, [{ label: { en: 'Replace it', nb: 'Bytt den ut' }, input: { replace: true } }]);
    }
    const secret = randomBytes(24).toString('hex');
    await removeFeed(ctx);
    await db
      .insert(feeds)
      .values({ spaceId: place.spaceId, serverId: place.serverId, secretHash: hashOf(secret), createdAt: now });
    // In code marks, so that Discord does not fetch it for a preview.
    const lines = [
      say(HOW_TO_USE),
      `\`${addressOf(secret, config)}\``,
      ...(config.PUBLIC_URL ? [] : [say(ONLY_LOCAL)]),
    ];
    return { text: lines.join('\n'), privacy: 'required' };
  },
});

export const revokeFeed = defineAction({
  name: 'calendar.unfeed',
  permission: 'admin:export',
  effect: 'changes access',
  summary: { en: "Revoke the calendar's secret address", nb: 'Steng kalenderens hemmelige adresse' },
  phrases: {
    en: [
      'revoke [the] calendar feed',
      'revoke [the] [calendar] feed [url|link]',
      '(delete|remove) [the] calendar feed',
    ],
    nb: ['fjern kalenderlenke', '(fjern|slett|steng) (kalenderlenke|kalenderlenken|kalenderfeed)'],
  },
  slash: false,
  input: z.object({}),
  async plan(_, ctx) {
    const feed = await feedHere(ctx);
    if (!feed) throw new Problem({ en: 'This calendar has no feed.', nb: 'Denne kalenderen har ingen lenke.' });
    return feed;
  },
  describe: () => ({ en: "Revoke this calendar's feed address", nb: 'Steng lenken til denne kalenderen' }),
  pin: ({ createdAt }) => createdAt,
  check: refuseTemporary,
  async run(_, ctx) {
    await removeFeed(ctx);
    return { text: ctx.say({ en: 'The feed address no longer works.', nb: 'Kalenderlenken virker ikke lenger.' }) };
  },
});
