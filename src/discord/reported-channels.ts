import {
  type APIInteraction,
  type APIInteractionDataResolved,
  type ChannelType,
  GatewayDispatchEvents as Gateway,
} from 'discord.js';
import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE } from '../clock.js';
import type { Connection } from './connection.js';

export interface ReportedChannel {
  id: string;
  serverId: string;
  type: ChannelType;
  name: string;
  parentId: string | null;
}

interface PartialChannel {
  id: string;
  type: ChannelType;
  name?: string | null;
  parent_id?: string | null;
}

/** What interactions say of channels, which is all that the bot learns of those that it cannot view. */
export class ReportedChannels {
  readonly #channels = new LRUCache<string, ReportedChannel>({ max: 2000 });
  readonly #permissions = new LRUCache<string, { serverId: string; userId: string; bits: bigint; at: number }>({
    max: 2000,
  });

  constructor(
    private readonly connection: Connection,
    private readonly clock: Clock,
  ) {
    connection.on(Gateway.InteractionCreate, (interaction) => this.#note(interaction));
    for (const event of [Gateway.ChannelDelete, Gateway.ThreadDelete] as const) {
      connection.on(event, ({ id }) => this.#forget(id));
    }
    for (const event of [Gateway.ChannelUpdate, Gateway.GuildRoleUpdate, Gateway.GuildMemberUpdate] as const) {
      connection.on(event, ({ guild_id }) => this.#forgetOwnPermissions(guild_id));
    }
  }

  find(id: string): ReportedChannel | undefined {
    return this.#channels.get(id);
  }

  /** A person's or the bot's permissions in a channel, if Discord has stated them within the last minute. */
  permissions(channelId: string, userId: string): bigint | undefined {
    const held = this.#permissions.get(`${channelId} ${userId}`);
    return held && Math.abs(this.clock.now() - held.at) < MINUTE ? held.bits : undefined;
  }

  #note({ guild_id: serverId, member, channel, app_permissions, data }: APIInteraction): void {
    if (!serverId || !member) return;
    const note = ({ id, type, name, parent_id }: PartialChannel, ofMember?: string, ofBot?: string) => {
      this.#channels.set(id, { id, serverId, type, name: name ?? id, parentId: parent_id ?? null });
      const stated = { [member.user.id]: ofMember, [this.connection.application.botId]: ofBot };
      for (const [userId, bits] of Object.entries(stated)) {
        if (bits)
          this.#permissions.set(`${id} ${userId}`, { serverId, userId, bits: BigInt(bits), at: this.clock.now() });
      }
    };
    const resolved = (data && 'resolved' in data ? data.resolved : undefined) as APIInteractionDataResolved | undefined;
    for (const picked of Object.values(resolved?.channels ?? {}))
      note(picked, picked.permissions, picked.app_permissions);
    if (channel) note(channel, member.permissions, app_permissions);
    // discord.js would merge these into its cache, where a hidden channel would lose its flag and keep its false overwrite.
    if (resolved) resolved.channels = undefined;
  }

  #forget(id: string): void {
    const gone = [...this.#channels.values()].filter((each) => each.id === id || each.parentId === id);
    for (const each of gone) this.#channels.delete(each.id);
  }

  /** Whoever has just given the bot a permission tries again at once. */
  #forgetOwnPermissions(serverId: string | undefined): void {
    const { botId } = this.connection.application;
    const stale = [...this.#permissions].filter(([, each]) => each.serverId === serverId && each.userId === botId);
    for (const [key] of stale) this.#permissions.delete(key);
  }
}
