import { randomUUID } from 'node:crypto';
import { BOT } from '../cast.js';
import { autocompleteBody, enforce, MAX_FILE_BYTES, Refusal } from './limits.js';
import type { DiscordStandIn } from './stand-in.js';

const KIND = { command: 2, button: 3, autocomplete: 4 };
const CALLBACK = { message: 4, deferMessage: 5, deferUpdate: 6, update: 7, choices: 8 };
const OPTION = { subcommand: 1, user: 6, channel: 7, role: 8, mentionable: 9, attachment: 11 };

export class Interactions {
  /** Discord allows 3,000. Tests that are not about the deadline must also hold on a loaded machine. */
  deadlineMs = Number.POSITIVE_INFINITY;
  #byToken = new Map();

  constructor(private discord: DiscordStandIn) {}

  press(userId, message, customId, raw = {}) {
    const data = { component_type: 2, custom_id: customId };
    return this.#begin(userId, message.channelId, { type: KIND.button, message: message.raw, data, ...raw });
  }

  /** `path` is a registered command such as 'calendar create'. With `focused`, it asks for suggestions instead. */
  command(userId, channelId, path, values, { focused, raw = {} } = {}) {
    const [name, subcommand] = path.split(' ');
    const command = this.discord.commands.find((one) => one.name === name);
    const leaf = subcommand ? command?.options?.find((one) => one.name === subcommand) : command;
    if (!leaf) throw new Error(`/${path} is not registered`);
    const resolved = {};
    const given = Object.entries(values).map(([key, value]) => {
      const type = leaf.options?.find((one) => one.name === key)?.type;
      if (!type) throw new Error(`/${path} has no option "${key}"`);
      const option = { name: key, type, value: this.#resolve(resolved, userId, channelId, type, value) };
      return key === focused ? { ...option, focused: true } : option;
    });
    const options = subcommand ? [{ name: subcommand, type: OPTION.subcommand, options: given }] : given;
    const data = { id: command.id, type: 1, name, options, resolved };
    return this.#begin(userId, channelId, { type: focused ? KIND.autocomplete : KIND.command, data, ...raw });
  }

  acknowledge(token, { type, data = {} }, files) {
    const open = this.#byToken.get(token);
    if (!open || performance.now() - open.since > this.deadlineMs) throw new Refusal(404, 10062, 'Unknown interaction');
    if (open.callback) throw new Refusal(400, 40060, 'Interaction has already been acknowledged.');
    const { messages } = this.discord;
    const { id, channel_id, message } = open.payload;
    if (type === CALLBACK.choices) {
      enforce(autocompleteBody, data);
      open.choices = data.choices;
    } else if (type === CALLBACK.message || type === CALLBACK.deferMessage) {
      open.originalId = messages.add(channel_id, data, files, id, { placeholder: type === CALLBACK.deferMessage }).id;
    } else {
      if (!message) throw new Refusal(400, 50035, 'Invalid Form Body: only a button has a message to update');
      if (type === CALLBACK.update) messages.edit(message.id, data, files, id);
      open.originalId = message.id;
    }
    open.callback = type;
    return open.originalId && messages.find(open.originalId);
  }

  followUp(token, body, files) {
    const open = this.#acknowledged(token);
    const original = this.discord.messages.sent.findLast(({ id }) => id === open.originalId);
    // The first follow-up fills a waiting placeholder, which keeps the visibility it was deferred with.
    if (open.callback === CALLBACK.deferMessage && !original.deleted && original.versions.length === 1) {
      return this.edit(token, '@original', body, files);
    }
    return this.discord.messages.add(open.payload.channel_id, body, files, open.id);
  }

  edit(token, messageId, body, files) {
    return this.discord.messages.edit(this.messageId(token, messageId), body, files, this.#acknowledged(token).id);
  }

  messageId(token, messageId) {
    const { originalId } = this.#acknowledged(token);
    return messageId === '@original' ? originalId : messageId;
  }

  #acknowledged(token) {
    const open = this.#byToken.get(token);
    if (!open?.callback) throw new Refusal(404, 10015, 'Unknown Webhook');
    return open;
  }

  #begin(userId, channelId, details) {
    const { world, gateway } = this.discord;
    const channel = world.channels.get(channelId);
    const serverId = channel.guild_id;
    const bits = (id) => String(world.permissions(serverId, id, channelId));
    const who = serverId
      ? { guild_id: serverId, member: { ...world.member(serverId, userId), permissions: bits(userId) }, context: 0 }
      : { user: world.users.get(userId), context: 1 };
    const payload = {
      id: this.discord.nextId(),
      token: randomUUID(),
      application_id: BOT,
      version: 1,
      channel,
      channel_id: channelId,
      locale: 'en-US',
      app_permissions: bits(BOT),
      attachment_size_limit: MAX_FILE_BYTES,
      entitlements: [],
      authorizing_integration_owners: {},
      ...who,
      ...details,
    };
    const open = { id: payload.id, channel_id: channelId, payload, since: performance.now() };
    this.#byToken.set(payload.token, open);
    gateway.emit('INTERACTION_CREATE', payload);
    return open;
  }

  /** Adds what Discord sends along with an option, and returns the option's value. */
  #resolve(resolved, userId, channelId, type, value) {
    const { world, messages } = this.discord;
    const add = (table, id, record) =>
      record && Object.assign(resolved, { [table]: { ...resolved[table], [id]: record } });
    if (type === OPTION.attachment) {
      const attachment = messages.upload(value.name, value.data);
      add('attachments', attachment.id, attachment);
      return attachment.id;
    }
    if (type === OPTION.user || type === OPTION.mentionable) {
      add('users', value, world.users.get(value));
      add('members', value, world.members.get(world.channels.get(channelId).guild_id)?.get(value));
    }
    if (type === OPTION.role || type === OPTION.mentionable) add('roles', value, world.roles.get(value));
    if (type === OPTION.channel) {
      const { permission_overwrites: _, ...channel } = world.channels.get(value);
      add('channels', value, {
        ...channel,
        flags: 0,
        permissions: String(world.permissions(channel.guild_id, userId, value)),
      });
    }
    return value;
  }
}
