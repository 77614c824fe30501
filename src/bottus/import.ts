import { eq } from 'drizzle-orm';
import type { Place } from '../access/directory.js';
import type { Core } from '../actions/core.js';
import { workspaceOf } from '../actions/workspace.js';
import type { Db } from '../db/database.js';
import { seenChannels } from '../discord/schema.js';
import { importEvents } from './events.js';
import { importMemories } from './memories.js';
import { importRoles } from './roles.js';
import type { BottusData } from './source.js';
import { id, type Tally, type Target } from './tally.js';

export type Report = Record<keyof BottusData, Tally>;

export interface ImportOptions {
  /** Where the memories go. */
  channel?: string;
  dryRun?: boolean;
}

class RolledBack extends Error {
  constructor(readonly report: Report) {
    super('A dry run keeps nothing');
  }
}

function targetOf(core: Core, db: Db, { events }: BottusData): Target {
  const servers = new Map(events.filter((row) => row.guildId).map((row) => [String(row.channelId), row.guildId]));
  const seenAs = (channelId: string) => db.select().from(seenChannels).where(eq(seenChannels.id, channelId)).get();
  return {
    db,
    parentOf: async (channelId) => (await seenAs(channelId))?.threadOf ?? undefined,
    async workspaceIn(channelId) {
      const seen = await seenAs(channelId);
      const place: Place = {
        id: channelId,
        kind: 'channel',
        name: channelId,
        channelId,
        spaceId: channelId,
        categoryId: null,
        serverId: seen?.serverId ?? id.safeParse(servers.get(channelId)).data ?? null,
        serverOwnerId: null,
        restricted: true,
      };
      const policy = await core.access.policy(db, place.serverId);
      return workspaceOf(core, { db, now: core.clock.now(), place, policy });
    },
  };
}

/** All or nothing. A dry run does the same work and rolls it back, so that its report is the real one. */
export async function importBottus(core: Core, data: BottusData, options: ImportOptions): Promise<Report> {
  try {
    return await core.database.transaction(
      async (db) => {
        const target = targetOf(core, db, data);
        const report = {
          roles: await importRoles(target, data.roles),
          events: await importEvents(target, data.events),
          memories: await importMemories(target, data.memories, options.channel),
        };
        if (options.dryRun) throw new RolledBack(report);
        return report;
      },
      { lock: 'bottus' },
    );
  } catch (error) {
    if (error instanceof RolledBack) return error.report;
    throw error;
  }
}
