import {
  type APIDMChannel,
  type APIUser,
  ChannelType,
  type GuildBasedChannel,
  PermissionFlagsBits,
  Routes,
} from 'discord.js';
import { type Attachment, type Directory, DirectoryUnavailable, type Member, type Place } from '../access/directory.js';
import type { Core } from '../actions/core.js';
import type { Connection } from './connection.js';
import { download } from './download.js';
import { dmPlace, Guilds, placeOf, serverOf } from './guilds.js';
import { Members, type Membership, personOf } from './members.js';
import { bitsIn, missingIn, type Needed } from './permissions.js';
import { Recent } from './recent.js';
import { lookUp } from './requests.js';
import { SeenChannels, seenAs } from './seen.js';

/** Who and where, as a message or an interaction states it. */
interface Origin {
  serverId?: string;
  channelId: string;
  user: APIUser;
  membership?: Membership;
  /** Others whose membership came along. */
  named?: readonly { user: APIUser; membership?: Membership }[];
}

export class DiscordDirectory implements Directory {
  readonly seen: SeenChannels;
  readonly members: Members;
  readonly #guilds: Guilds;
  readonly #dms: Recent<Place | undefined>;

  constructor(
    private readonly core: Core,
    private readonly connection: Connection,
  ) {
    this.seen = new SeenChannels(core.database, connection.hasEveryShard);
    this.members = new Members(connection.client.rest, core.clock);
    this.#guilds = new Guilds(connection, core.clock);
    this.#dms = new Recent(core.clock, 1000);
  }

  /** The asker and place of a request. Undefined where the bot gives no service. */
  async locate(origin: Origin): Promise<{ place: Place; member: Member } | undefined> {
    const { serverId, channelId, user, membership, named = [] } = origin;
    if (!serverId) return this.#locateDm(origin);
    const guild = await this.#guilds.find(serverId);
    if (!guild) return undefined;
    const channel = guild.channels.cache.get(channelId) ?? (await this.#guilds.fetchChannel(guild, channelId));
    const place = channel && placeOf(channel);
    const member = membership ? this.members.note(guild, user, membership) : await this.members.find(guild, user.id);
    if (!place || !member) return undefined;
    for (const other of named) if (other.membership) this.members.note(guild, other.user, other.membership);
    if (place.kind === 'private thread') this.members.noteInThread(place.id, user.id);
    return { place, member };
  }

  async place(channelId: string): Promise<Place | undefined> {
    const channel = await this.#channel(channelId);
    return channel === 'dm' ? this.#dms.get(channelId, () => this.#fetchDm(channelId)) : channel && placeOf(channel);
  }

  async server(serverId: string) {
    const guild = await this.#guilds.find(serverId);
    return guild && serverOf(guild);
  }

  servers() {
    return this.#guilds.list();
  }

  async member(serverId: string, userId: string): Promise<Member | undefined> {
    const guild = await this.#guilds.find(serverId);
    return guild && this.members.find(guild, userId);
  }

  async findMembers(serverId: string, name: string, { prefix = false } = {}): Promise<Member[]> {
    const guild = await this.#guilds.find(serverId);
    return guild ? this.members.search(guild, name, prefix) : [];
  }

  async visible(serverId: string, viewer: Member | 'bot', ids: readonly string[]): Promise<Set<string>> {
    const member = viewer === 'bot' ? await this.member(serverId, this.connection.application.botId) : viewer;
    if (!member || member.absent) return new Set();
    const ifVisible = async (id: string) => {
      const channel = await this.#channel(id, serverId);
      return channel && channel !== 'dm' && (await this.#sees(member, channel)) ? [id] : [];
    };
    return new Set((await Promise.all([...new Set(ids)].map(ifVisible))).flat());
  }

  download(attachment: Attachment, maxBytes: number): Promise<Buffer> {
    return download(attachment, maxBytes, this.core.config.DISCORD_API_URL);
  }

  /** What the bot lacks for writing in a channel, with these extras. */
  async missingToWrite(channelId: string, extras: readonly Needed[]): Promise<Needed[]> {
    const channel = await this.#channel(channelId);
    if (!channel || channel === 'dm') return [];
    const bot = await this.members.find(channel.guild, this.connection.application.botId);
    const send = channel.isThread() ? 'SendMessagesInThreads' : 'SendMessages';
    return bot ? missingIn(channel, bot, ['ViewChannel', send, ...extras]) : [];
  }

  async #channel(id: string, onlyIn?: string): Promise<GuildBasedChannel | 'dm' | undefined> {
    const { client } = this.connection;
    const cached = client.channels.cache.get(id);
    const home = cached && !cached.isDMBased() ? seenAs(cached) : await this.seen.find(id);
    if (!home && !client.isReady()) throw new DirectoryUnavailable('Not connected to Discord yet');
    if (!home || (onlyIn && home.serverId !== onlyIn)) return undefined;
    if (!home.serverId) return 'dm';
    const guild = await this.#guilds.find(home.serverId);
    if (!guild) return undefined;
    // The gateway lists every channel, but not every thread; a copy from REST also lacks the newest channels.
    const unlisted = home.threadOf || !this.connection.follows(guild.id);
    return guild.channels.cache.get(id) ?? (unlisted ? this.#guilds.fetchChannel(guild, id) : undefined);
  }

  async #sees(member: Member, channel: GuildBasedChannel): Promise<boolean> {
    const bits = bitsIn(channel, member);
    if (!(bits & PermissionFlagsBits.ViewChannel)) return false;
    if (channel.type !== ChannelType.PrivateThread || bits & PermissionFlagsBits.ManageThreads) return true;
    return this.members.isInThread(channel.id, member.id);
  }

  async #locateDm({ channelId, user }: Origin) {
    const { DIRECT_MESSAGES, ALLOWED_GUILD_IDS } = this.core.config;
    if (!DIRECT_MESSAGES) return undefined;
    if (ALLOWED_GUILD_IDS.length) {
      const found = await Promise.allSettled(ALLOWED_GUILD_IDS.map((serverId) => this.member(serverId, user.id)));
      if (!found.some((each) => each.status === 'fulfilled' && each.value)) return undefined;
    }
    const person = personOf(user);
    const place = dmPlace(channelId, person);
    this.#dms.set(channelId, place);
    return { place, member: { ...person, roleIds: [], powers: [] } };
  }

  async #fetchDm(id: string): Promise<Place | undefined> {
    const channel = (await lookUp(this.connection.client.rest.get(Routes.channel(id)))) as APIDMChannel | undefined;
    const recipient = channel?.recipients?.[0];
    return recipient && dmPlace(id, personOf(recipient));
  }
}
