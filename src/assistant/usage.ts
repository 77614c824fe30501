import { and, eq, getTableColumns, gte, lt, sql } from 'drizzle-orm';
import { DAY } from '../clock.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import { newId } from '../ids.js';
import type { Words } from '../language.js';
import { Problem } from '../sdk/errors.js';
import type { Context, SkillData } from '../sdk/types.js';
import { isoDate } from '../time/iso-date.js';
import { usage } from './schema.js';
import { assistantSettings } from './settings.js';

export const USAGE_DAYS = 90;

type Rationed = 'requests' | 'pictures';
type Amounts = Partial<Record<Rationed | 'inputTokens' | 'outputTokens', number>>;
type Spender = Pick<Context, 'place' | 'asker' | 'standing' | 'policy' | 'config' | 'now'>;

/** The ISO date in the operator's zone. A server's own will not do: its owner could change it to start a new day. */
export const usageDay = (at: number, config: Config): string => isoDate(at, config.TIMEZONE);

export const serverCaps = (config: Config): Record<Rationed, number> => ({
  requests: config.SERVER_REQUESTS_PER_DAY,
  pictures: config.SERVER_PICTURES_PER_DAY,
});

const NAMES: Record<Rationed, Words> = {
  requests: { en: 'model requests', nb: 'forespørsler til modellen' },
  pictures: { en: 'pictures', nb: 'bilder' },
};

export class AllowanceSpent extends Problem {
  constructor(who: 'person' | 'server', what: Rationed, limit: number, zone: string) {
    const { en, nb } = NAMES[what];
    const reached = {
      person: {
        en: `You have reached your daily limit for ${en} (${limit}).`,
        nb: `Du har nådd dagsgrensen din for ${nb} (${limit}).`,
      },
      server: {
        en: `The shared daily limit for ${en} (${limit}) is reached. Whoever runs the bot can raise it.`,
        nb: `Den felles dagsgrensen for ${nb} (${limit}) er nådd. Den som drifter boten, kan øke den.`,
      },
    }[who];
    super({
      en: `${reached.en} It starts afresh at midnight (${zone}), and other commands still work: say \`help\`.`,
      nb: `${reached.nb} Den nullstilles ved midnatt (${zone}), og andre kommandoer virker fortsatt: skriv \`hjelp\`.`,
    });
  }
}

export async function addUsage(db: Db, { place, asker, config, now }: Spender, amounts: Amounts): Promise<void> {
  const key = { serverId: place.serverId ?? '', day: usageDay(now, config), usedIn: place.spaceId, userId: asker.id };
  const plus = (column: keyof Amounts) => sql`${usage[column]} + ${amounts[column] ?? 0}`;
  await db
    .insert(usage)
    .values({ id: newId(now), ...key, ...amounts })
    .onConflictDoUpdate({
      target: [usage.serverId, usage.day, usage.usedIn, usage.userId],
      set: {
        requests: plus('requests'),
        pictures: plus('pictures'),
        inputTokens: plus('inputTokens'),
        outputTokens: plus('outputTokens'),
      },
    });
}

/** Takes one from the day's allowance, or throws `AllowanceSpent`. `db` is a transaction. */
export async function spend(db: Db, spender: Spender, what: Rationed): Promise<void> {
  const { place, asker, standing, policy, config, now } = spender;
  if (!config.DISCORD_OWNER_ID.includes(asker.id)) {
    // A lock of its own, since all DMs share one allowance.
    await db.lock(`usage ${place.serverId}`);
    const used = await db
      .select({
        server: sql`coalesce(sum(${usage[what]}), 0)`.mapWith(Number),
        person: sql`coalesce(sum(case when ${usage.userId} = ${asker.id} then ${usage[what]} end), 0)`.mapWith(Number),
      })
      .from(usage)
      .where(and(eq(usage.serverId, place.serverId ?? ''), eq(usage.day, usageDay(now, config))))
      .get();
    const limits = { person: assistantSettings.of(policy)[what][standing.role], server: serverCaps(config)[what] };
    for (const who of ['server', 'person'] as const) {
      if ((used?.[who] ?? 0) >= limits[who]) throw new AllowanceSpent(who, what, limits[who], config.TIMEZONE);
    }
  }
  await addUsage(db, spender, { [what]: 1 });
}

/** Runs `draw` on one of the asker's pictures for the day, which they get back if it throws. */
export async function onPictureAllowance<T>(ctx: Context, draw: () => Promise<T>): Promise<T> {
  await ctx.write(({ db }) => spend(db, ctx, 'pictures'));
  try {
    return await draw();
  } catch (error) {
    await ctx.write(({ db }) => addUsage(db, ctx, { pictures: -1 }));
    throw error;
  }
}

const { id: _, toForget: __, ...shownColumns } = getTableColumns(usage);

export const usageSince = (db: Db, serverId: string, day: string) =>
  db
    .select(shownColumns)
    .from(usage)
    .where(and(eq(usage.serverId, serverId), gte(usage.day, day)));

async function finishForgetting(db: Db, now: number, config: Config): Promise<void> {
  await db
    .update(usage)
    .set({ userId: null, toForget: false })
    .where(and(eq(usage.toForget, true), lt(usage.day, usageDay(now, config))));
}

export const usageData = {
  ofPerson: async (db, userId) => ({
    usage: await db.select(shownColumns).from(usage).where(eq(usage.userId, userId)).orderBy(usage.id),
  }),
  async forget(userId, { db, now, config }) {
    await db.update(usage).set({ toForget: true }).where(eq(usage.userId, userId));
    await finishForgetting(db, now, config);
  },
  async purge(db, now, config) {
    await db.delete(usage).where(lt(usage.day, usageDay(now - USAGE_DAYS * DAY, config)));
    await finishForgetting(db, now, config);
  },
} satisfies SkillData;
