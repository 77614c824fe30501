import type { GuildBasedChannel } from 'discord.js';
import { eq, isNotNull, sql } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { batches, type Database, prepared } from '../db/database.js';
import { growingTo } from '../lru.js';
import { seenChannels } from './schema.js';

type SeenChannel = typeof seenChannels.$inferSelect;

export const seenAs = (channel: GuildBasedChannel): SeenChannel => ({
  id: channel.id,
  serverId: channel.guildId,
  threadOf: channel.isThread() ? channel.parentId : null,
});

const byId = prepared((db) =>
  db
    .select()
    .from(seenChannels)
    .where(eq(seenChannels.id, sql.placeholder('id')))
    .prepare(),
);

/** Which server a channel belongs to, for the channels that the gateway does not keep in this process's memory. */
export class SeenChannels {
  readonly #known = new LRUCache<string, SeenChannel | 'never'>(growingTo(10_000));

  /** @param alone No other process sees channels, so a miss stays true until this one says otherwise. */
  constructor(
    private readonly database: Database,
    private readonly alone: boolean,
  ) {}

  async find(id: string): Promise<SeenChannel | undefined> {
    const known = this.#known.get(id);
    if (known) return known === 'never' ? undefined : known;
    const stored = await byId(this.database.busyRead).get({ id });
    if ((stored || this.alone) && !this.#known.has(id)) this.#known.set(id, stored ?? 'never');
    return stored;
  }

  inServer(serverId: string): Promise<SeenChannel[]> {
    return this.database.read.select().from(seenChannels).where(eq(seenChannels.serverId, serverId));
  }

  async threadsOf(serverId: string, channelId: string): Promise<string[]> {
    return (await this.inServer(serverId)).filter(({ threadOf }) => threadOf === channelId).map(({ id }) => id);
  }

  async serverIds(): Promise<string[]> {
    const { serverId } = seenChannels;
    const rows = await this.database.read.selectDistinct({ serverId }).from(seenChannels).where(isNotNull(serverId));
    return rows.flatMap((row) => row.serverId ?? []);
  }

  async add(channels: readonly SeenChannel[]): Promise<void> {
    for (const rows of batches(channels)) {
      await this.database.transaction((db) => db.insert(seenChannels).values(rows).onConflictDoNothing(), {
        durable: false,
      });
      for (const row of rows) if (this.#known.has(row.id)) this.#known.set(row.id, row);
    }
  }

  async remove(id: string): Promise<void> {
    await this.database.transaction((db) => db.delete(seenChannels).where(eq(seenChannels.id, id)), { durable: false });
    this.#known.delete(id);
  }
}
