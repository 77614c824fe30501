import { and, eq, inArray } from 'drizzle-orm';
import { removeAssignmentsIn } from '../access/assignments.js';
import type { Server } from '../access/directory.js';
import type { Policy } from '../access/policy.js';
import { prunePolicy } from '../access/prune.js';
import type { Db } from '../db/database.js';
import type { Core } from '../gate/core.js';
import { departures, jobs, trackedMessages } from '../gate/schema.js';
import { announceJoin, type Join } from './joins.js';
import { deleteEverywhere } from './purge.js';

/** What a transport tells the core about changes on its side. Each may be told more than once. */
export class ServerEvents {
  constructor(private readonly core: Core) {}

  /** Before `serverSeen`, whenever the transport learns when the bot joined. */
  serverJoined(join: Join): Promise<void> {
    return announceJoin(this.core, join);
  }

  /** At connection, on joining, and when the server's owner changes. `server` must hold every role and channel. */
  async serverSeen(server: Server): Promise<void> {
    const { database, access } = this.core;
    const current = (policy: Policy): Policy => {
      const existing = new Set([server, ...server.roles, ...server.channels].map(({ id }) => id));
      const pruned = prunePolicy(policy, (id) => !existing.has(id));
      const outdated = pruned.namedOwner && pruned.namedOwner.discordOwnerId !== server.ownerId;
      return outdated ? { ...pruned, namedOwner: undefined } : pruned;
    };
    const itself = eq(departures.serverId, server.id);
    const stored = await access.policy(database.read, server.id);
    if (current(stored) === stored && !(await database.read.select().from(departures).where(itself).get())) return;
    await database.transaction(
      async (db) => {
        await db.delete(departures).where(itself);
        await access.changePolicy(db, server.id, current);
      },
      { lock: server.id },
    );
  }

  /** The bot was removed. An outage is not that. */
  async serverLeft(serverId: string, channelIds: readonly string[]): Promise<void> {
    const at = this.core.clock.now();
    await this.core.database.transaction((db) =>
      db.insert(departures).values({ serverId, channelIds, at }).onConflictDoNothing(),
    );
  }

  /** A channel, category or thread. */
  async channelDeleted(serverId: string, channelId: string): Promise<void> {
    const { database, access } = this.core;
    const tables = await database.tables();
    await database.transaction(
      async (db) => {
        await removeAssignmentsIn(db, [channelId]);
        await access.changePolicy(db, serverId, (policy) => prunePolicy(policy, (id) => id === channelId));
        await this.#keepWhatOutlives(db, serverId, channelId);
        await deleteEverywhere(db, tables, 'space_id', channelId);
      },
      { lock: serverId },
    );
  }

  async #keepWhatOutlives(db: Db, serverId: string, spaceId: string): Promise<void> {
    const { installed } = this.core.registry;
    for (const { data } of installed) await data?.spaceDeleted?.(db, spaceId, serverId);
    const lasting = installed.flatMap((skill) => skill.jobs ?? []).filter(({ outlivesSpace }) => outlivesSpace);
    const names = lasting.map(({ name }) => name);
    await db
      .update(jobs)
      .set({ spaceId: serverId })
      .where(and(eq(jobs.spaceId, spaceId), inArray(jobs.name, names)));
  }

  async roleDeleted(serverId: string, roleId: string): Promise<void> {
    const { database, access } = this.core;
    const without = (policy: Policy) => prunePolicy(policy, (id) => id === roleId);
    await database.transaction((db) => access.changePolicy(db, serverId, without), { lock: serverId });
  }

  async messagesDeleted(messageIds: readonly string[]): Promise<void> {
    await this.core.database.transaction(
      async (db) => {
        await db.delete(trackedMessages).where(inArray(trackedMessages.messageId, messageIds));
        for (const { data } of this.core.registry.installed) await data?.messagesDeleted?.(db, messageIds);
      },
      { durable: false },
    );
  }
}
