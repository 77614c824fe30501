import { and, count, eq, type SQL } from 'drizzle-orm';
import type { Db } from '../db/database.js';
import { Problem, SkillMistake } from './errors.js';
import { storeEntries } from './schema.js';
import type { SkillData } from './types.js';
import type { Workspace } from './workspace.js';

const MAX_KEY = 200;
const MAX_VALUE = 20_000;
const MAX_ENTRIES = 10_000;

export interface StoreOptions {
  /** Each channel, DM and private thread has its own entries (the default), or the whole server shares them. */
  per?: 'channel' | 'server';
  /** Its entries are personal data, which `export data` gives out only privately. */
  personal?: boolean;
}

export interface Entry<Value> {
  key: string;
  /** Any JSON. */
  value: Value;
  /** The person whose `my data` shows the entry, and whose `forget me` erases it. Null for nobody. */
  about: string | null;
}

type Here = Pick<Workspace, 'db' | 'place' | 'now'>;

/** Writing takes the transaction of an action that changes something, or of a job. */
export interface Store<Value> {
  get(ctx: Here, key: string): Promise<Value | undefined>;
  /** In the order of their keys. */
  list(ctx: Here, filter?: { about?: string }): Promise<Entry<Value>[]>;
  put(ctx: Here, entry: Entry<Value>): Promise<void>;
  /** False when there was no such entry. */
  remove(ctx: Here, key: string): Promise<boolean>;
}

const TOO_LONG = {
  en: `That is too long to store. A name can be ${MAX_KEY} characters, and an entry ${MAX_VALUE}.`,
  nb: `Det er for langt til å lagres. Et navn kan ha ${MAX_KEY} tegn, og en oppføring ${MAX_VALUE}.`,
};
const FULL = {
  en: `There are ${MAX_ENTRIES} entries here, which is all I keep. Remove some first.`,
  nb: `Det er ${MAX_ENTRIES} oppføringer her, og flere tar jeg ikke. Fjern noen først.`,
};

/** Storage for a code skill, on either database. `name` is `<skill>.<what>`, and must not change. */
export function defineStore<Value>(
  name: string,
  { per = 'channel', personal = false }: StoreOptions = {},
): Store<Value> {
  if (!/^[a-z0-9-]+\.[\w-]+$/.test(name)) throw new Error(`The store ${name} must be named <skill>.<what>`);
  const scopeOf = (ctx: Here) => {
    if (!ctx?.place) throw new SkillMistake(`Each call to the store ${name} takes ctx first, as in get(ctx, key).`);
    const { serverId, spaceId } = ctx.place;
    return per === 'server' && serverId ? { scopeId: serverId, spaceId: null } : { scopeId: spaceId, spaceId };
  };
  const within = (ctx: Here, narrower?: SQL) =>
    and(eq(storeEntries.store, name), eq(storeEntries.scopeId, scopeOf(ctx).scopeId), narrower);
  const rows = (ctx: Here, narrower?: SQL) => {
    const where = within(ctx, narrower);
    return ctx.db.select().from(storeEntries).where(where);
  };
  const remove: Store<Value>['remove'] = async (ctx, key) => {
    const keyed = within(ctx, eq(storeEntries.key, key));
    return (await ctx.db.delete(storeEntries).where(keyed).returning({ key: storeEntries.key })).length > 0;
  };
  return {
    remove,
    async get(ctx, key) {
      const row = await rows(ctx, eq(storeEntries.key, key)).get();
      return row && JSON.parse(row.json);
    },
    async list(ctx, { about } = {}) {
      const whose = about === undefined ? undefined : eq(storeEntries.userId, about);
      const found = await rows(ctx, whose).orderBy(storeEntries.key);
      return found.map(({ key, json, userId }) => ({ key, value: JSON.parse(json), about: userId }));
    },
    async put(ctx, entry) {
      const scope = scopeOf(ctx);
      const { key, value, about } = entry;
      if (about === undefined)
        throw new SkillMistake(
          `An entry of ${name} must say whom it is about, or null for nobody: add about: ctx.asker.id or about: null.`,
        );
      const { db, place, now } = ctx;
      const json = JSON.stringify(value ?? null);
      if (key.length > MAX_KEY || json.length > MAX_VALUE) throw new Problem(TOO_LONG);
      if (!(await remove(ctx, key))) {
        const held = await db.select({ entries: count() }).from(storeEntries).where(within(ctx)).get();
        if ((held?.entries ?? 0) >= MAX_ENTRIES) throw new Problem(FULL);
      }
      const where = { store: name, serverId: place.serverId, ...scope };
      await db.insert(storeEntries).values({ ...where, key, userId: about, personal, json, at: now });
    },
  };
}

async function records(db: Db, where: SQL) {
  const { store, scopeId, key } = storeEntries;
  const rows = await db.select().from(storeEntries).where(where).orderBy(store, scopeId, key);
  const shown = (personal: boolean) =>
    rows
      .filter((row) => row.personal === personal)
      .map((row) => ({
        store: row.store,
        serverId: row.serverId,
        channelId: row.spaceId,
        key: row.key,
        about: row.userId,
        value: JSON.parse(row.json),
        at: new Date(row.at).toISOString(),
      }));
  return { entries: shown(false), personalEntries: shown(true) };
}

/** Covers every store, also those of a skill that has since been taken away. */
export const storeData: SkillData = {
  ofPerson: (db, userId) => records(db, eq(storeEntries.userId, userId)),
  ofSpace: (db, spaceId) => records(db, eq(storeEntries.spaceId, spaceId)),
  personal: ['personalEntries'],
  async forget(userId, { db }) {
    await db.delete(storeEntries).where(eq(storeEntries.userId, userId));
  },
};
