import {
  type APIDMChannel,
  type APIUser,
  ChannelType,
  GatewayDispatchEvents as Gateway,
  type Guild,
  type GuildBasedChannel,
  PermissionFlagsBits,
  Routes,
} from 'discord.js';
import { type Attachment, type Directory, DirectoryUnavailable, type Member, type Place } from '../access/directory.js';
import type { Core } from '../gate/core.js';
import type { Words } from '../language.js';
import { THREADS } from './channel-types.js';
import type { Connection } from './connection.js';
import { download } from './download.js';
import { dmPlace, Guilds, placeOf, reportedPlace, serverOf } from './guilds.js';
import { Members, type Membership, personOf } from './members.js';
import { type Barrier, explainBarrier } from './obstacles.js';
import { bitsIn, isHidden, missingFrom, type Needed, type PermissionName, sendPermission } from './permissions.js';
import { Recent } from './recent.js';
import { ReportedChannels } from './reported-channels.js';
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
  readonly #reported: ReportedChannels;
  readonly #dms: Recent<Place | undefined>;

  constructor(
    private readonly core: Core,
    private readonly connection: Connection,
  ) {
    this.seen = new SeenChannels(core.database, connection.hasEveryShard);
    this.members = new Members(connection.client.rest, core.clock);
    this.#guilds = new Guilds(connection, core.clock);
    this.#dms = new Recent(core.clock, 1000);
    this.#reported = new ReportedChannels(connection, core.clock);
    connection.on(Gateway.GuildMemberUpdate, ({ guild_id, user, roles, nick, joined_at }) =>
      this.members.refresh(guild_id, user, { roles, nick, joined_at }),
    );
  }

  /** The asker and place of a request. Undefined where the bot gives no service. */
  async locate(origin: Origin): Promise<{ place: Place; member: Member } | undefined> {
    const { serverId, channelId, user, membership, named = [] } = origin;
    if (!serverId) return this.#locateDm(origin);
    const guild = await this.#guilds.find(serverId);
    if (!guild) return undefined;
    const place = await this.#placeIn(guild, channelId);
    const member = membership ? this.members.note(guild, user, membership) : await this.members.find(guild, user.id);
    if (!place || !member) return undefined;
    for (const other of named) if (other.membership) this.members.note(guild, other.user, other.membership);
    if (place.kind === 'private thread') this.members.noteInThread(place.id, user.id);
    return { place, member };
  }

  async place(channelId: string): Promise<Place | undefined> {
    const channel = await this.#channel(channelId);
    if (channel === 'dm') return this.#dms.get(channelId, () => this.#fetchDm(channelId));
    if (channel) return placeOf(channel, this.#reported);
    const guild = await this.#guilds.find(this.#reported.find(channelId)?.serverId ?? '');
    return guild && reportedPlace(guild, channelId, this.#reported);
  }

  async server(serverId: string) {
    const guild = await this.#guilds.find(serverId);
    return guild && serverOf(guild, this.#reported);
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
      if (channel === 'dm') return [];
      const sees = channel
        ? await this.#sees(member, channel)
        : viewer !== 'bot' && this.#saidToSee(member, serverId, id);
      return sees ? [id] : [];
    };
    return new Set((await Promise.all([...new Set(ids)].map(ifVisible))).flat());
  }

  download(attachment: Attachment, maxBytes: number): Promise<Buffer> {
    return download(attachment, maxBytes, this.core.config.DISCORD_API_URL);
  }

  async whyCannotPost(channelId: string): Promise<Words | undefined> {
    const barrier = await this.barrierIn(channelId);
    return barrier && explainBarrier(barrier, channelId);
  }

  /**
   * What keeps the bot from posting in a channel, with these extras. Whether a DM is open shows only on sending.
   * @param heard A message has just come from there, so the bot has access.
   */
  async barrierIn(
    channelId: string,
    { extras = [] as readonly Needed[], heard = false } = {},
  ): Promise<Barrier | undefined> {
    const channel = await this.#channel(channelId);
    if (channel === 'dm') return undefined;
    if (!channel) return heard ? undefined : this.#barrierOutside(channelId);
    if (channel.isThreadOnly()) return 'forum';
    const { botId } = this.connection.application;
    const bot = await this.members.find(channel.guild, botId);
    if (!bot) return 'no access';
    // Of a hidden channel, only the lack of View Channel is known.
    if (isHidden(channel)) return heard ? undefined : { missing: ['ViewChannel'] };
    const bits = bitsIn(channel, bot) & (this.#reported.permissions(channelId, botId) ?? ~0n);
    const access: PermissionName[] = channel.isVoiceBased() ? ['ViewChannel', 'Connect'] : ['ViewChannel'];
    const missing = missingFrom(bits, [...(heard ? [] : access), sendPermission(channel), ...extras]);
    if (missing.length) return { missing };
    if (!channel.isThread()) return undefined;
    if (channel.locked && !(bits & PermissionFlagsBits.ManageThreads)) return 'locked';
    if (heard) this.members.noteInThread(channelId, botId);
    return (await this.#sees(bot, channel)) ? undefined : 'not joined';
  }

  /** For a place that Discord does not give the bot. */
  #barrierOutside(channelId: string): Barrier {
    const bits = this.#reported.permissions(channelId, this.connection.application.botId);
    if (bits === undefined) return 'no access';
    if (!(bits & PermissionFlagsBits.ViewChannel)) return { missing: ['ViewChannel'] };
    return this.#reported.find(channelId)?.type === ChannelType.PrivateThread ? 'not joined' : 'no access';
  }

  async #channel(id: string, onlyIn?: string): Promise<GuildBasedChannel | 'dm' | undefined> {
    const { client } = this.connection;
    const cached = client.channels.cache.get(id);
    const home =
      cached && !cached.isDMBased() ? seenAs(cached) : ((await this.seen.find(id)) ?? this.#reportedHome(id));
    if (!home && !client.isReady()) throw new DirectoryUnavailable('Not connected to Discord yet');
    if (!home || (onlyIn && home.serverId !== onlyIn)) return undefined;
    if (!home.serverId) return 'dm';
    const guild = await this.#guilds.find(home.serverId);
    if (!guild) return undefined;
    // The gateway lists every channel, but not every thread; a copy from REST also lacks the newest channels.
    const unlisted = home.threadOf || !this.connection.follows(guild.id);
    return guild.channels.cache.get(id) ?? (unlisted ? this.#guilds.fetchChannel(guild, id) : undefined);
  }

  #reportedHome(id: string) {
    const channel = this.#reported.find(id);
    return (
      channel && { serverId: channel.serverId, threadOf: THREADS.includes(channel.type) ? channel.parentId : null }
    );
  }

  async #sees(member: Member, channel: GuildBasedChannel): Promise<boolean> {
    const bits = bitsIn(channel, member);
    if (!(bits & PermissionFlagsBits.ViewChannel)) {
      return isHidden(channel) && this.#saidToSee(member, channel.guildId, channel.id);
    }
    if (channel.type !== ChannelType.PrivateThread || bits & PermissionFlagsBits.ManageThreads) return true;
    return this.members.isInThread(channel.id, member.id);
  }

  /** Where the bot cannot work it out, only a person's own recent interaction shows that they see a place. */
  #saidToSee({ id: userId }: Member, serverId: string, channelId: string): boolean {
    const bits = this.#reported.permissions(channelId, userId) ?? 0n;
    return this.#reported.find(channelId)?.serverId === serverId && !!(bits & PermissionFlagsBits.ViewChannel);
  }

  async #placeIn(guild: Guild, id: string): Promise<Place | undefined> {
    const cached = guild.channels.cache.get(id);
    const reported = cached ? undefined : reportedPlace(guild, id, this.#reported);
    if (reported) return reported;
    const channel = cached ?? (await this.#guilds.fetchChannel(guild, id));
    return channel && placeOf(channel, this.#reported);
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
