import { inArray } from 'drizzle-orm';
import type { Place } from '../access/directory.js';
import { batches } from '../db/database.js';
import type { ChannelReport } from '../discord/inspect.js';
import { seenChannels } from '../discord/schema.js';
import type { Core } from '../gate/core.js';
import { id, idsIn } from '../sdk/importer-cells.js';
import { SetupError } from '../setup-error.js';
import type { Moves } from './moves.js';
import { type BottusData, channelIdsIn, counted, placedIn } from './source.js';

/** What the ids in Bottus's rows stand for. Bottus keeps a thread's data under the thread, and Portner seldom does. */
export interface Channels {
  reports: ReadonlyMap<string, ChannelReport>;
  moves: Moves;
  /** What could not be found out, each with its fix. */
  doubts: string[];
}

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

/** The ids whose rows would show nowhere, each with its counts. */
function unreachableIn(data: BottusData, ids: string[], causeOf: (id: string) => string | undefined) {
  const tables = placedIn(data).sort((a, b) => a.noun.localeCompare(b.noun));
  const lines = ids.flatMap((channelId) => {
    const cause = causeOf(channelId);
    if (!cause) return [];
    const inIt = (cell: unknown) => id.safeParse(cell).data === channelId;
    const counts = tables.map(({ rows, channelColumn, noun }) =>
      counted(rows.filter((row) => inIt(row[channelColumn])).length, noun),
    );
    return `  ${channelId}: ${counts.join(', ')}. ${cause}`;
  });
  if (!lines.length) return [];
  return [
    'The bot cannot reach these ids, so what they hold shows nowhere. Import again with --move <old id>=<channel id> for each:',
    ...lines,
  ];
}

/** The channel and the server of each row, from the tables that keep both. */
const locationsIn = (data: BottusData) =>
  placedIn(data).flatMap(({ rows, channelColumn, serverColumn }) =>
    serverColumn
      ? rows.map((row) => ({
          channelId: id.safeParse(row[channelColumn]).data,
          serverId: id.safeParse(row[serverColumn]).data,
        }))
      : [],
  );

/** @param chosen The channel for rows that name none. */
export async function findChannels(core: Core, data: BottusData, moves: Moves, chosen?: string): Promise<Channels> {
  const locations = locationsIn(data);
  const used = channelIdsIn(data).filter((one) => !moves.has(one));
  const named = idsIn([chosen, ...moves.values()]);
  const reports = await seenAmong(core, idsIn([...used, ...named]));
  const unsure = used.filter((one) => reports.get(one)?.kind !== 'channel');
  const asked = idsIn([...unsure, ...named]);
  const doubts: string[] = [];
  try {
    for (const [channelId, report] of asked.length ? await askDiscord(core, asked) : []) {
      reports.set(channelId, { ...reports.get(channelId), ...report });
    }
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const unchecked = [...moves.values()].find((one) => !reports.has(one));
    if (unchecked) throw new SetupError(`Only Discord can tell what ${unchecked} in --move is. ${error.message}`);
    if (unsure.length)
      doubts.push(
        `Only Discord can tell which ids are public threads, whose events belong in their channel. ${error.message} Then import again, and they are moved.`,
      );
  }
  const serverless = idsIn(locations.filter(({ serverId }) => !serverId).map(({ channelId }) => channelId));
  doubts.push(
    ...unreachableIn(data, used, (channelId) => {
      const kind = reports.get(channelId)?.kind;
      if (kind === 'unknown') return `Discord has no channel ${channelId}.`;
      if (kind === 'hidden') return 'It is a DM, a group DM, or a channel that is hidden from the bot.';
      return !kind && serverless.includes(channelId) ? 'It has no server, so it is likely a DM.' : undefined;
    }),
  );
  for (const { channelId, serverId } of locations) {
    if (channelId && serverId)
      reports.set(channelId, {
        kind: 'channel',
        ...reports.get(channelId),
        serverId: reports.get(channelId)?.serverId ?? serverId,
      });
  }
  return { reports, moves, doubts };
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
