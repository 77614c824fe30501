import type { Db } from '../db/database.js';
import type { ChannelReport } from '../discord/inspect.js';
import { seenChannels } from '../discord/schema.js';
import type { Core } from '../gate/core.js';
import { workspaceOf } from '../gate/workspace.js';
import type { BuiltInSkill } from '../sdk/built-in.js';
import type { Importer, ImportTarget, Tally } from '../sdk/importer.js';
import { SetupError } from '../setup-error.js';
import { type Channels, findChannels, placeOf } from './channels.js';
import type { Moves } from './moves.js';
import { roleImporter } from './roles.js';
import type { BottusData } from './source.js';
import { importRows } from './tally.js';

export interface Report {
  tallies: Record<string, Tally>;
  /** What was missing, or could not be found out. */
  doubts: string[];
}

export interface ImportOptions {
  /** For the rows that name no channel. */
  channel?: string;
  moves: Moves;
  dryRun?: boolean;
}

class RolledBack extends Error {
  constructor(readonly report: Report) {
    super('A dry run keeps nothing');
  }
}

export async function loadImporters(skills: readonly BuiltInSkill[]): Promise<Importer[]> {
  const modules = await Promise.all(skills.map(({ importers }) => importers?.bottus?.()));
  return [roleImporter, ...modules.flatMap((module) => module?.default ?? [])];
}

function targetOf(core: Core, db: Db, channels: Channels, chosenChannel?: string): ImportTarget {
  const now = core.clock.now();
  return {
    db,
    now,
    channels,
    chosenChannel,
    importRows: (rows, reader) => importRows(db, rows, reader),
    async workspaceIn(channelId) {
      const place = placeOf(channels, channelId);
      return workspaceOf(core, { db, now, place, policy: await core.access.policy(db, place.serverId) });
    },
  };
}

/** The bot asks Discord only about threads that it has seen, and it is not told of archived ones. */
async function noteThreads(db: Db, { reports }: Channels): Promise<void> {
  for (const [id, { serverId, parentId: threadOf }] of reports) {
    if (threadOf) await db.insert(seenChannels).values({ id, serverId, threadOf }).onConflictDoNothing();
  }
}

const NO_CHANNEL: Partial<Record<ChannelReport['kind'], string>> = {
  unknown: 'no channel in Discord',
  category: 'a category',
};
/** A row is taken once, so a move to a place where nobody sees it could not be made again. */
const NO_DESTINATION = { ...NO_CHANNEL, hidden: 'hidden from the bot', dm: 'a DM' };

function refuseKinds(kinds: typeof NO_CHANNEL, flag: string, report?: ChannelReport): void {
  const what = report && kinds[report.kind];
  if (what) throw new SetupError(`${flag} is ${what}. Right-click a text channel and choose Copy Channel ID.`);
}

/** All or nothing. A dry run does the same work and rolls it back, so that its report is the real one. */
export async function importBottus(core: Core, data: BottusData, options: ImportOptions): Promise<Report> {
  const { channel, moves } = options;
  const channels = await findChannels(core, data, moves, channel);
  if (channel) refuseKinds(NO_CHANNEL, `--channel ${channel}`, channels.reports.get(channel));
  for (const [from, to] of moves) refuseKinds(NO_DESTINATION, `--move ${from}=${to}: ${to}`, channels.reports.get(to));
  try {
    return await core.database.transaction(
      async (db) => {
        const target = targetOf(core, db, channels, channel);
        await noteThreads(db, channels);
        const tallies: Report['tallies'] = {};
        for (const { importer, rows } of data.tables) tallies[importer.name] = await importer.run(target, rows);
        const report = { tallies, doubts: [...data.remarks, ...channels.doubts] };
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
