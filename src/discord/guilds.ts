import { ChannelType, type Guild, type GuildBasedChannel, PermissionFlagsBits } from 'discord.js';
import { DirectoryUnavailable, type Person, type Place, type Server } from '../access/directory.js';
import type { Clock } from '../clock.js';
import { dropGuild, fetchGuild, fetchServerList } from './client.js';
import type { Connection } from './connection.js';
import { bitsIn, powersOf } from './permissions.js';
import { Recent } from './recent.js';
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

/** Undefined for a category, where nothing is said. */
export function placeOf(channel: GuildBasedChannel): Place | undefined {
  const home = channel.isThread() ? channel.parent : channel;
  if (!home || home.type === ChannelType.GuildCategory) return undefined;
  const secluded = channel.type === ChannelType.PrivateThread;
  const threadKind = secluded ? 'private thread' : 'thread';
  return {
    id: channel.id,
    kind: home === channel ? 'channel' : threadKind,
    name: channel.name,
    channelId: home.id,
    spaceId: secluded ? channel.id : home.id,
    categoryId: home.parentId,
    serverId: channel.guildId,
    serverOwnerId: channel.guild.ownerId,
    restricted: secluded || !(bitsIn(home, NOBODY_IN_PARTICULAR) & PermissionFlagsBits.ViewChannel),
    ...(home.isThreadOnly() && { inForum: true }),
  };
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

export function serverOf({ id, name, ownerId, preferredLocale, roles, channels }: Guild): Server {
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
      .map((role) => ({ id: role.id, name: role.name, powers: powersOf(role.permissions.bitfield) })),
    channels: [...inside(null), ...categories.flatMap((category) => [category, ...inside(category.id)])].map(
      (each) => ({
        id: each.id,
        name: each.name,
        kind: each.type === ChannelType.GuildCategory ? 'category' : 'channel',
        categoryId: each.parentId,
      }),
    ),
  };
}
