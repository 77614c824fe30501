import { BOT, channels, discordRoles, people, servers } from '../cast.js';

export const BITS = {
  Administrator: 1n << 3n,
  ManageChannels: 1n << 4n,
  ManageGuild: 1n << 5n,
  ViewChannel: 1n << 10n,
  SendMessages: 1n << 11n,
  EmbedLinks: 1n << 14n,
  AttachFiles: 1n << 15n,
  ReadMessageHistory: 1n << 16n,
  Connect: 1n << 20n,
  ManageRoles: 1n << 28n,
  ManageThreads: 1n << 34n,
  SendMessagesInThreads: 1n << 38n,
};
export type Bit = keyof typeof BITS;
export const CHANNEL_TYPES = { text: 0, dm: 1, voice: 2, category: 4, thread: 11, privateThread: 12, forum: 15 };

const EVERYTHING = (1n << 51n) - 1n;
const TALK: Bit[] = [
  'ViewChannel',
  'SendMessages',
  'SendMessagesInThreads',
  'EmbedLinks',
  'AttachFiles',
  'ReadMessageHistory',
];
const LONG_AGO = '2024-05-17T08:00:00.000Z';

export const bitsOf = (names: Bit[]) => String(names.reduce((all, name) => all | BITS[name], 0n));
export const isThread = (channel) => 'thread_metadata' in channel;

/** What Discord knows, in flat tables of API-shaped records. Changing it tells the bot nothing. */
export class World {
  users = new Map();
  servers = new Map();
  channels = new Map();
  roles = new Map();
  /** Server id to user id to member. */
  members = new Map();
  /** Private thread id to the ids of those in it. */
  threadMembers = new Map();

  addUser(id, name, extra = {}) {
    const username = name.toLowerCase().replaceAll(' ', '.');
    this.users.set(id, { id, username, global_name: name, discriminator: '0', avatar: null, ...extra });
  }

  addServer(id, name, ownerId) {
    this.servers.set(id, { id, name, owner_id: ownerId, icon: null, features: [], preferred_locale: 'en-US' });
    this.members.set(id, new Map());
    this.addRole(id, id, '@everyone', TALK, { position: 0 });
    for (const userId of [ownerId, BOT]) this.join(id, userId);
  }

  addRole(serverId, id, name, permissions: Bit[] = [], extra = {}) {
    const looks = { color: 0, colors: { primary_color: 0 }, hoist: false, mentionable: true, position: 1, flags: 0 };
    const role = { id, guild_id: serverId, name, permissions: bitsOf(permissions), managed: false, ...looks, ...extra };
    this.roles.set(id, role);
    return role;
  }

  addChannel(serverId, id, name, kind: keyof typeof CHANNEL_TYPES = 'text', parentId: string | null = null) {
    const thread_metadata = { archived: false, locked: false, auto_archive_duration: 60, archive_timestamp: LONG_AGO };
    const threaded = kind === 'thread' || kind === 'privateThread';
    const details = threaded ? { thread_metadata } : { position: this.channels.size, permission_overwrites: [] };
    this.channels.set(id, { id, guild_id: serverId, name, type: CHANNEL_TYPES[kind], parent_id: parentId, ...details });
    if (kind === 'voice') this.channels.get(id).bitrate = 64_000;
    if (kind === 'privateThread') this.threadMembers.set(id, new Set([BOT]));
    return this.channels.get(id);
  }

  join(serverId, userId, roles: string[] = []) {
    const member = { roles, nick: null, joined_at: LONG_AGO, flags: 0, deaf: false, mute: false };
    this.members.get(serverId).set(userId, member);
  }

  overwrite(channelId, targetId, { allow = [], deny = [] }: { allow?: Bit[]; deny?: Bit[] }) {
    const channel = this.channels.get(channelId);
    channel.permission_overwrites = [
      ...channel.permission_overwrites.filter(({ id }) => id !== targetId),
      { id: targetId, type: this.roles.has(targetId) ? 0 : 1, allow: bitsOf(allow), deny: bitsOf(deny) },
    ];
  }

  member(serverId, userId) {
    const member = this.members.get(serverId)?.get(userId);
    return member && { ...member, user: this.users.get(userId) };
  }

  channelsOf(serverId) {
    return [...this.channels.values()].filter((channel) => channel.guild_id === serverId);
  }

  rolesOf(serverId) {
    return [...this.roles.values()].filter((role) => role.guild_id === serverId);
  }

  serversOf(userId) {
    return [...this.servers.values()].filter(({ id }) => this.members.get(id).has(userId));
  }

  /** A person's permission bits in a server or, with its overwrites applied, in a channel. */
  permissions(serverId, userId, channelId?: string) {
    const member = this.member(serverId, userId);
    if (!member) return 0n;
    let bits = 0n;
    for (const id of [serverId, ...member.roles]) bits |= BigInt(this.roles.get(id)?.permissions ?? 0);
    if (this.servers.get(serverId).owner_id === userId || bits & BITS.Administrator) return EVERYTHING;
    const channel = this.channels.get(channelId);
    if (!channel) return bits;
    const overwrites = (isThread(channel) ? this.channels.get(channel.parent_id) : channel).permission_overwrites;
    for (const layer of [[serverId], member.roles, [userId]]) {
      const applying = overwrites.filter(({ id }) => layer.includes(id));
      for (const { deny } of applying) bits &= ~BigInt(deny);
      for (const { allow } of applying) bits |= BigInt(allow);
    }
    return bits;
  }

  may(userId, channelId, bit: Bit) {
    const { guild_id } = this.channels.get(channelId);
    return !guild_id || (this.permissions(guild_id, userId, channelId) & BITS[bit]) !== 0n;
  }

  sees(userId, channelId) {
    const invited = this.threadMembers.get(channelId)?.has(userId) ?? true;
    return this.may(userId, channelId, 'ViewChannel') && (invited || this.may(userId, channelId, 'ManageThreads'));
  }
}

export function castWorld() {
  const world = new World();
  const { choir, chess } = servers;
  world.addUser(BOT, 'Portner', { bot: true, global_name: null });
  for (const [key, id] of Object.entries(people))
    world.addUser(
      id,
      key.replace(/^./, (first) => first.toUpperCase()),
    );

  world.addServer(choir, 'Harbour Choir', people.founder);
  world.addRole(choir, discordRoles.bot, 'Portner', [], { managed: true, tags: { bot_id: BOT } });
  world.addRole(choir, discordRoles.moderators, 'Moderators', ['ManageGuild']);
  world.addRole(choir, discordRoles.janitors, 'Janitors', ['ManageChannels']);
  world.addRole(choir, discordRoles.committee, 'Committee');
  world.addRole(choir, discordRoles.vetted, 'Vetted');
  world.addRole(choir, discordRoles.muted, 'Muted');
  for (const id of [people.host, people.alice, people.colin, people.mona, people.mats]) world.join(choir, id);
  world.join(choir, BOT, [discordRoles.bot]);
  world.join(choir, people.moderator, [discordRoles.moderators]);
  world.join(choir, people.janitor, [discordRoles.janitors]);
  world.join(choir, people.treasurer, [discordRoles.committee]);

  for (const name of ['general', 'board', 'log']) world.addChannel(choir, channels[name], name);
  world.addChannel(choir, channels.concerts, 'Concerts', 'category');
  for (const name of ['tour', 'tickets']) world.addChannel(choir, channels[name], name, 'text', channels.concerts);
  world.overwrite(channels.board, choir, { deny: ['ViewChannel'] });
  for (const id of [BOT, people.host, people.alice]) world.overwrite(channels.board, id, { allow: ['ViewChannel'] });
  world.addChannel(choir, channels.thread, 'sheet music', 'thread', channels.general);
  world.addChannel(choir, channels.privateThread, 'gift for the conductor', 'privateThread', channels.general);
  world.threadMembers.get(channels.privateThread).add(people.alice).add(people.colin);

  world.addServer(chess, 'Chess Club', people.stranger);
  for (const id of [people.host, people.mona]) world.join(chess, id);
  world.addChannel(chess, channels.openings, 'openings');
  return world;
}
