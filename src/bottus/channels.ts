import { inArray } from 'drizzle-orm';
import type { Place } from '../access/directory.js';
import type { Core } from '../actions/core.js';
import { batches } from '../db/database.js';
import type { ChannelReport } from '../discord/inspect.js';
import { seenChannels } from '../discord/schema.js';
import { SetupError } from '../setup-error.js';
import { id } from './cells.js';
import type { BottusData } from './source.js';

/** What the ids in Bottus's rows stand for. Bottus keeps a thread's data under the thread, and Portner seldom does. */
export interface Channels {
  reports: ReadonlyMap<string, ChannelReport>;
  /** What could not be found out, each with its fix. */
  doubts: string[];
}

const idsIn = (cells: unknown[]) => [...new Set(cells.flatMap((cell) => id.safeParse(cell).data ?? []))];

/** A thread counts as private until Discord says otherwise, so that nothing shows to more people than before. */
async function seenAmong({ database }: Core, ids: readonly string[]): Promise<Map<string, ChannelReport>> {
  const reports = new Map<string, ChannelReport>();
  for (const some of batches(ids)) {
    for (const row of await database.read.select().from(seenChannels).where(inArray(seenChannels.id, some))) {
      const kind = row.threadOf ? 'private thread' : 'channel';
      reports.set(row.id, { kind, serverId: row.serverId ?? undefined, parentId: row.threadOf ?? undefined });
    }
  }
  return reports;
}

async function askDiscord({ config: { DISCORD_TOKEN, DISCORD_API_URL } }: Core, ids: readonly string[]) {
  if (!DISCORD_TOKEN) throw new SetupError('Set DISCORD_TOKEN.');
  return (await import('../discord/inspect.js')).inspectChannels({ DISCORD_TOKEN, DISCORD_API_URL }, ids);
}

function doubtAbout(channelId: string, { kind }: ChannelReport): string[] {
  if (kind === 'unknown') return [`Discord has no channel ${channelId}, so its roles and events show nowhere.`];
  if (kind === 'hidden') return [`The bot cannot see channel ${channelId}. Give it access there, and import again.`];
  return [];
}

/** @param chosen The channel for the memories. */
export async function findChannels(core: Core, { roles, events }: BottusData, chosen?: string): Promise<Channels> {
  const used = idsIn([...roles.map((row) => row.channel_id), ...events.map((row) => row.channelId)]);
  const reports = await seenAmong(core, idsIn([...used, chosen]));
  const unsure = used.filter((one) => reports.get(one)?.kind !== 'channel');
  const asked = idsIn([...unsure, chosen]);
  const doubts: string[] = [];
  try {
    for (const [channelId, report] of asked.length ? await askDiscord(core, asked) : []) {
      reports.set(channelId, { ...reports.get(channelId), ...report });
      if (used.includes(channelId)) doubts.push(...doubtAbout(channelId, report));
    }
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    if (unsure.length)
      doubts.push(
        `Only Discord can tell which ids are public threads, whose events belong in their channel. ${error.message} Then import again, and they are moved.`,
      );
  }
  for (const row of events) {
    const [channelId, serverId] = [id.safeParse(row.channelId).data, id.safeParse(row.guildId).data];
    if (channelId && serverId)
      reports.set(channelId, {
        kind: 'channel',
        ...reports.get(channelId),
        serverId: reports.get(channelId)?.serverId ?? serverId,
      });
  }
  return { reports, doubts };
}

export function placeOf({ reports }: Channels, placeId: string): Place {
  const { kind, serverId = null, parentId = placeId, inForum } = reports.get(placeId) ?? {};
  const threadKind = kind === 'thread' ? kind : 'private thread';
  return {
    id: placeId,
    kind: parentId === placeId ? 'channel' : threadKind,
    name: placeId,
    channelId: parentId,
    spaceId: kind === 'thread' ? parentId : placeId,
    categoryId: null,
    serverId,
    serverOwnerId: null,
    restricted: true,
    ...(inForum && { inForum }),
  };
}
