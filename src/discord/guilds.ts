import { ChannelType, type Guild, type GuildBasedChannel, PermissionFlagsBits } from 'discord.js';
import { DirectoryUnavailable, type Person, type Place, type Server } from '../access/directory.js';
import type { Clock } from '../clock.js';
import { THREADS } from './channel-types.js';
import { dropGuild, fetchGuild, fetchServerList } from './client.js';
import type { Connection } from './connection.js';
import { bitsIn, isHidden, powersOf } from './permissions.js';
import { Recent } from './recent.js';
import type { ReportedChannel, ReportedChannels } from './reported-channels.js';
import { isSnowflake, lookUp } from './requests.js';

/** Servers and their channels: from the gateway where this process follows them, else from REST. */
export class Guilds {
  readonly #fetched: Recent<Guild | undefined>;
  readonly #channels: Recent<GuildBasedChannel | undefined>;
  readonly #list: Recent<{ id: string; name: string }[] | undefined>;

  constructor(
    private readonly connection: Connection,
    clock: Clock,
  ) {
    this.#fetched = new Recent(clock, 500, (serverId) => {
      if (!connection.runsShard(connection.shardOf(serverId))) dropGuild(connection.client, serverId);
    });
    this.#channels = new Recent(clock, 1000);
    this.#list = new Recent(clock, 1);
  }

  async find(serverId: string): Promise<Guild | undefined> {
    const { connection } = this;
    if (!isSnowflake(serverId) || !connection.serves(serverId)) return undefined;
    const { client } = connection;
    if (!connection.follows(serverId)) return this.#fetched.get(serverId, () => lookUp(fetchGuild(client, serverId)));
    const guild = client.guilds.cache.get(serverId);
    if (guild ? guild.available : client.isReady()) return guild;
    throw new DirectoryUnavailable(guild ? 'The server has an outage' : 'Not connected to Discord yet');
  }

  /** One that the server's copy lacks, such as an archived thread. */
  fetchChannel(guild: Guild, id: string): Promise<GuildBasedChannel | undefined> {
    return this.#channels.get(id, async () => (await lookUp(guild.channels.fetch(id, { force: true }))) ?? undefined);
  }

  async list(): Promise<Pick<Server, 'id' | 'name'>[]> {
    const { client, hasEveryShard, up } = this.connection;
    const all =
      hasEveryShard && up
        ? client.guilds.cache.map(({ id, name }) => ({ id, name: name ?? id }))
        : await this.#list.get('', () => lookUp(fetchServerList(client)));
    return (all ?? []).filter(({ id }) => this.connection.serves(id));
  }
}

const NOBODY_IN_PARTICULAR = { id: '', roleIds: [] };

/** A hidden channel goes by its id until an interaction gives its name. */
const nameOf = (channel: GuildBasedChannel, reported?: ReportedChannels): string =>
  isHidden(channel) ? (reported?.find(channel.id)?.name ?? channel.id) : channel.name;

const channelPlace = (
  guild: Guild,
  { id, name, parentId }: Pick<ReportedChannel, 'id' | 'name' | 'parentId'>,
): Place => ({
  id,
  kind: 'channel',
  name,
  channelId: id,
  spaceId: id,
  categoryId: parentId,
  serverId: guild.id,
  serverOwnerId: guild.ownerId,
  restricted: true,
});

function threadPlace(home: Place, { id, name, type }: Pick<ReportedChannel, 'id' | 'name' | 'type'>): Place {
  return type === ChannelType.PrivateThread
    ? { ...home, id, name, kind: 'private thread', spaceId: id, restricted: true }
    : { ...home, id, name, kind: 'thread' };
}

/** Undefined for a category, where nothing is said. */
export function placeOf(channel: GuildBasedChannel, reported: ReportedChannels): Place | undefined {
  if (channel.isThread()) {
    const home = channel.parent && placeOf(channel.parent, reported);
    return home ? threadPlace(home, channel) : undefined;
  }
  if (channel.type === ChannelType.GuildCategory) return undefined;
  return {
    ...channelPlace(channel.guild, { id: channel.id, name: nameOf(channel, reported), parentId: channel.parentId }),
    restricted: !(bitsIn(channel, NOBODY_IN_PARTICULAR) & PermissionFlagsBits.ViewChannel),
    ...(channel.isThreadOnly() && { inForum: true }),
  };
}

/** A place that only an interaction has told of. Without a thread's channel, its category's rules are unknown. */
export function reportedPlace(guild: Guild, id: string, reported: ReportedChannels): Place | undefined {
  const channel = reported.find(id);
  if (channel?.serverId !== guild.id || channel.type === ChannelType.GuildCategory) return undefined;
  if (!THREADS.includes(channel.type)) return channelPlace(guild, channel);
  const parent = guild.channels.cache.get(channel.parentId ?? '');
  const home = parent && placeOf(parent, reported);
  return home && threadPlace(home, channel);
}

export const dmPlace = (id: string, recipient: Person): Place => ({
  id,
  kind: 'dm',
  name: recipient.name,
  channelId: id,
  spaceId: id,
  categoryId: null,
  serverId: null,
  serverOwnerId: null,
  restricted: true,
  recipientId: recipient.id,
});

export function serverOf(
  { id, name, ownerId, preferredLocale, roles, channels }: Guild,
  reported?: ReportedChannels,
): Server {
  const all = [...channels.cache.values()].flatMap((channel) => (channel.isThread() ? [] : channel));
  all.sort((a, b) => Number(a.isVoiceBased()) - Number(b.isVoiceBased()) || a.rawPosition - b.rawPosition);
  const categories = all.filter(({ type }) => type === ChannelType.GuildCategory);
  const inside = (parentId: string | null) =>
    all.filter(({ type, parent }) => type !== ChannelType.GuildCategory && (parent?.id ?? null) === parentId);
  return {
    id,
    name,
    ownerId,
    locale: preferredLocale,
    roles: [...roles.cache.values()]
      .sort((a, b) => b.rawPosition - a.rawPosition)
      .map((role) => ({
        id: role.id,
        name: role.name,
        powers: powersOf(role.permissions.bitfield),
        ...(role.tags?.botId && { ofBot: true }),
      })),
    channels: [...inside(null), ...categories.flatMap((category) => [category, ...inside(category.id)])].map(
      (each) => ({
        id: each.id,
        name: nameOf(each, reported),
        kind: each.type === ChannelType.GuildCategory ? 'category' : 'channel',
        categoryId: each.parentId,
      }),
    ),
  };
}
