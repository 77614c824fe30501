import {
  RESTJSONErrorCodes as Code,
  Events,
  GatewayDispatchEvents as Gateway,
  type GatewayGuildCreateDispatchData,
  type Guild,
  type GuildBasedChannel,
  Routes,
} from 'discord.js';
import type { ServerEvents } from '../runtime/server-events.js';
import { dropGuild } from './client.js';
import type { Connection } from './connection.js';
import { serverOf } from './guilds.js';
import { bitsIn, missingFrom } from './permissions.js';
import { hasCode } from './requests.js';
import { type SeenChannels, seenAs } from './seen.js';

/** Tells the core what changes in Discord, and what changed there while the bot was away. */
export class Watch {
  /** @param inOrder Runs work in the background, one piece after another. */
  constructor(
    private readonly connection: Connection,
    private readonly seen: SeenChannels,
    private readonly events: ServerEvents,
    private readonly inOrder: (work: () => Promise<unknown>) => void,
  ) {}

  start(): void {
    const { connection, events, seen } = this;
    const { client } = connection;
    const inServer = (serverId: string | undefined, work: (serverId: string) => Promise<unknown>) => {
      if (serverId && connection.serves(serverId)) this.inOrder(() => work(serverId));
    };

    connection.on(Gateway.Ready, ({ guilds }, shard) =>
      this.#noteDepartures(new Set(guilds.map(({ id }) => id)), shard),
    );
    // This comes before discord.js's own event, and so before the server's channels are noted as seen.
    connection.on(Gateway.GuildCreate, (data) => inServer(data.id, () => this.#noteJoin(data)));
    for (const event of [Events.GuildCreate, Events.GuildAvailable] as const) {
      client.on(event, (guild: Guild) => inServer(guild.id, () => this.#catchUp(guild)));
    }
    client.on(Events.GuildUpdate, (before, guild) => {
      if (before.ownerId !== guild.ownerId) inServer(guild.id, () => this.#catchUp(guild));
    });
    client.on(Events.GuildDelete, ({ id }) => this.inOrder(() => this.#left(id)));

    // discord.js keeps the old flags where none are sent, which would leave a channel hidden after access returns.
    const stateFlags = (channel: { flags?: number }) => {
      channel.flags ??= 0;
    };
    connection.on(Gateway.ChannelUpdate, stateFlags);
    connection.on(Gateway.GuildCreate, ({ channels = [] }) => channels.forEach(stateFlags));

    const created = (channel: GuildBasedChannel) => inServer(channel.guildId, () => seen.add([seenAs(channel)]));
    client.on(Events.ChannelCreate, created).on(Events.ThreadCreate, created);
    for (const event of [Gateway.ChannelDelete, Gateway.ThreadDelete] as const) {
      connection.on(event, ({ id, guild_id }) => inServer(guild_id, (serverId) => this.#deleted(serverId, id)));
    }
    connection.on(Gateway.GuildRoleDelete, ({ guild_id, role_id }) =>
      inServer(guild_id, () => events.roleDeleted(guild_id, role_id)),
    );
    connection.on(Gateway.MessageDelete, ({ id, guild_id }) => this.#messagesDeleted(guild_id, [id]));
    connection.on(Gateway.MessageDeleteBulk, ({ ids, guild_id }) => this.#messagesDeleted(guild_id, ids));
  }

  #messagesDeleted(serverId: string | undefined, ids: readonly string[]): void {
    if (!serverId || this.connection.serves(serverId)) this.inOrder(() => this.events.messagesDeleted(ids));
  }

  #noteDepartures(present: ReadonlySet<string>, shard: number): void {
    const { connection } = this;
    const hasLeft = (id: string) => connection.shardOf(id) === shard && !present.has(id);
    for (const id of [...connection.client.guilds.cache.keys()].filter(hasLeft)) dropGuild(connection.client, id);
    this.inOrder(async () => {
      for (const id of (await this.seen.serverIds()).filter(hasLeft)) await this.#left(id);
    });
  }

  async #left(serverId: string): Promise<void> {
    const channels = await this.seen.inServer(serverId);
    await this.events.serverLeft(
      serverId,
      channels.map(({ id }) => id),
    );
  }

  async #noteJoin({ id, joined_at, members, unavailable }: GatewayGuildCreateDispatchData): Promise<void> {
    const { client, application } = this.connection;
    const guild = client.guilds.cache.get(id);
    if (!guild || unavailable) return;
    const { botId } = application;
    const bot = { id: botId, roleIds: members.find(({ user }) => user.id === botId)?.roles ?? [] };
    const channel = guild.systemChannel;
    const writable = channel && !missingFrom(bitsIn(channel, bot), ['ViewChannel', 'SendMessages']).length;
    await this.events.serverJoined({
      at: Date.parse(joined_at),
      seenBefore: async () => (await this.seen.inServer(id)).length > 0,
      event: { server: serverOf(guild), botId, systemChannelId: writable ? channel.id : undefined },
    });
  }

  async #catchUp(guild: Guild): Promise<void> {
    const stored = await this.seen.inServer(guild.id);
    // Read after the wait, and only while it is whole, since the core drops what this leaves out.
    if (!guild.available || !guild.client.guilds.cache.has(guild.id)) return;
    const present = guild.channels.cache.clone();
    await this.events.serverSeen(serverOf(guild));
    const known = new Set(stored.map(({ id }) => id));
    const added = present.filter(({ id }) => !known.has(id));
    await this.seen.add(added.map(seenAs));
    for (const { id, threadOf } of stored) if (!threadOf && !present.has(id)) await this.#checkOn(guild.id, id);
  }

  /** Its data is erased only when Discord says outright that the channel is no more. */
  async #checkOn(serverId: string, channelId: string): Promise<void> {
    const answer = await this.connection.client.rest.get(Routes.channel(channelId)).catch((error) => error);
    if (hasCode(answer, Code.UnknownChannel)) await this.#deleted(serverId, channelId);
  }

  /** A channel's threads go with it, unannounced. */
  async #deleted(serverId: string, channelId: string): Promise<void> {
    for (const id of [...(await this.seen.threadsOf(serverId, channelId)), channelId]) {
      await this.events.channelDeleted(serverId, id);
      await this.seen.remove(id);
    }
  }
}
