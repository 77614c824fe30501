import { once } from 'node:events';
import { createServer } from 'node:http';
import { BOT, servers } from '../cast.js';
import { Gateway } from './gateway.js';
import { Interactions } from './interactions.js';
import { Messages } from './messages.js';
import { OAuth } from './oauth.js';
import { Rest } from './rest.js';
import { routesOf } from './routes.js';
import { type Bit, bitsOf, CHANNEL_TYPES, castWorld, isThread } from './world.js';

const DISCORD_EPOCH = Date.UTC(2015, 0, 1);
const MESSAGE_CONTENT_FLAG = 1 << 19;
const OBFUSCATED_FLAG = 1 << 17;

/** Discord on loopback. Its methods are what people do there, and each tells the bot what Discord would tell it. */
export class DiscordStandIn {
  token = `${btoa(BOT)}.stand-in.token-of-no-real-bot`;
  /** What the developer portal shows. */
  application = { messageContent: false, public: false, endpoint: null, shards: 1, loginsLeft: 1000 };
  /** The registered slash commands. */
  commands = [];
  origin = '';
  world = castWorld();
  oauth = new OAuth();
  messages = new Messages(this);
  interactions = new Interactions(this);
  rest = new Rest(routesOf(this));
  #http = createServer((request, response) => this.rest.serve(request, response));
  gateway = new Gateway(this, this.#http);
  #serial = 0n;

  private constructor(public now: () => number) {}

  static async start(now = Date.now) {
    const discord = new DiscordStandIn(now);
    // The bot's pool, not this server, ends an idle connection, so that no request meets a closing socket.
    discord.#http.keepAliveTimeout = 600_000;
    await once(discord.#http.listen(0, '127.0.0.1'), 'listening');
    discord.origin = `http://127.0.0.1:${discord.#http.address().port}`;
    return discord;
  }

  async stop() {
    this.gateway.drop();
    this.#http.close().closeAllConnections();
    await once(this.#http, 'close');
  }

  get apiUrl() {
    return `${this.origin}/api`;
  }

  get applicationFlags() {
    return this.application.messageContent ? MESSAGE_CONTENT_FLAG : 0;
  }

  /** What the bot has sent and not deleted, in one channel or anywhere. */
  sent(channelId?: string) {
    return this.messages.sent.filter((one) => !one.deleted && (!channelId || one.channelId === channelId));
  }

  nextId() {
    return String((BigInt(Math.floor(this.now()) - DISCORD_EPOCH) << 22n) | (++this.#serial & 0x3fffffn));
  }

  serverSnapshot(serverId) {
    const { world } = this;
    const places = world.channelsOf(serverId);
    return {
      ...world.servers.get(serverId),
      unavailable: false,
      joined_at: world.member(serverId, BOT).joined_at,
      member_count: world.members.get(serverId).size,
      members: [world.member(serverId, BOT)],
      roles: world.rolesOf(serverId),
      channels: places.filter((one) => !isThread(one)).map((one) => this.#onGateway(one)),
      threads: places.filter((one) => isThread(one) && !one.thread_metadata.archived && world.sees(BOT, one.id)),
    };
  }

  dmChannel(userId) {
    const id = String(BigInt(userId) + (1n << 40n));
    this.world.channels.set(id, { id, type: CHANNEL_TYPES.dm, recipients: [this.world.users.get(userId)] });
    return id;
  }

  /** Posts exactly this text, and returns the message. */
  post(userId, channelId, content, options = {}) {
    const message = this.messages.fromPerson(userId, channelId, content, options);
    this.gateway.emitMessage(message);
    return message;
  }

  deleteMessages(...ids: string[]) {
    const [first] = ids.map((id) => this.messages.remove(id));
    if (ids.length === 1) this.gateway.emit('MESSAGE_DELETE', first);
    else this.gateway.emit('MESSAGE_DELETE_BULK', { ...first, id: undefined, ids });
  }

  // Without the Guild Members intent, Discord tells the bot nothing of these three.
  addPerson(name, { server = servers.choir, roles = [] } = {}) {
    const id = this.nextId();
    this.world.addUser(id, name);
    this.world.join(server, id, roles);
    return id;
  }

  setRoles(userId, roles: string[], server = servers.choir) {
    this.world.members.get(server).get(userId).roles = roles;
  }

  leave(userId, server = servers.choir) {
    this.world.members.get(server).delete(userId);
  }

  /** Leaves and comes back, which Discord tells a bot nothing of. */
  rejoin(userId, at: string, server = servers.choir) {
    this.world.join(server, userId);
    this.world.members.get(server).get(userId).joined_at = at;
  }

  addChannel(name, { server = servers.choir, kind = 'text', parent = null } = {}) {
    const channel = this.world.addChannel(server, this.nextId(), name, kind, parent);
    this.#announce(channel, 'CREATE');
    return channel.id;
  }

  updateChannel(channelId, changes) {
    this.#announce(Object.assign(this.world.channels.get(channelId), changes), 'UPDATE');
  }

  updateThread(threadId, metadata: { archived?: boolean; locked?: boolean }) {
    this.updateChannel(threadId, {
      thread_metadata: { ...this.world.channels.get(threadId).thread_metadata, ...metadata },
    });
  }

  /** Sets a channel's overwrite for a person or a Discord role. A server's id stands for @everyone. */
  overwrite(channelId, targetId, bits: { allow?: Bit[]; deny?: Bit[] }) {
    this.world.overwrite(channelId, targetId, bits);
    this.updateChannel(channelId, {});
  }

  deleteChannel(channelId) {
    const channel = this.world.channels.get(channelId);
    for (const child of this.world.channelsOf(channel.guild_id).filter((one) => one.parent_id === channelId)) {
      if (isThread(child)) this.world.channels.delete(child.id);
      else this.updateChannel(child.id, { parent_id: null });
    }
    this.world.channels.delete(channelId);
    this.#announce(channel, 'DELETE');
  }

  addRole(name, permissions: Bit[] = [], server = servers.choir) {
    const role = this.world.addRole(server, this.nextId(), name, permissions);
    this.gateway.emit('GUILD_ROLE_CREATE', { guild_id: server, role });
    return role.id;
  }

  updateRole(roleId, changes) {
    const role = Object.assign(this.world.roles.get(roleId), changes);
    this.gateway.emit('GUILD_ROLE_UPDATE', { guild_id: role.guild_id, role });
  }

  deleteRole(roleId) {
    const { guild_id } = this.world.roles.get(roleId);
    this.world.roles.delete(roleId);
    for (const member of this.world.members.get(guild_id).values())
      member.roles = member.roles.filter((id) => id !== roleId);
    this.gateway.emit('GUILD_ROLE_DELETE', { guild_id, role_id: roleId });
  }

  setOwner(userId, server = servers.choir) {
    const changed = Object.assign(this.world.servers.get(server), { owner_id: userId });
    this.gateway.emit('GUILD_UPDATE', { ...changed, roles: this.world.rolesOf(server) }, server);
  }

  removeBot(server) {
    this.leave(BOT, server);
    this.gateway.emit('GUILD_DELETE', { id: server }, server);
  }

  /** Adds the bot to a server, or ends that server's outage. */
  admitBot(server) {
    if (!this.world.member(server, BOT)) this.world.join(server, BOT);
    this.gateway.emit('GUILD_CREATE', this.serverSnapshot(server), server);
  }

  beginOutage(server) {
    this.gateway.emit('GUILD_DELETE', { id: server, unavailable: true }, server);
  }

  #announce(channel, change) {
    if (!isThread(channel))
      this.gateway.emit(`CHANNEL_${change}`, change === 'DELETE' ? channel : this.#onGateway(channel));
    else if (change === 'DELETE' || this.world.sees(BOT, channel.id)) this.gateway.emit(`THREAD_${change}`, channel);
  }

  /** The gateway obfuscates a channel that the bot cannot view. */
  #onGateway(channel) {
    if (this.world.sees(BOT, channel.id)) return channel;
    const permission_overwrites = [{ id: channel.guild_id, type: 0, allow: '0', deny: bitsOf(['ViewChannel']) }];
    return { ...channel, name: '___hidden___', flags: OBFUSCATED_FLAG, permission_overwrites };
  }
}
