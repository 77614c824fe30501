import { BOT } from '../cast.js';
import { embedTexts, enforce, MAX_FILE_BYTES, messageBody, Refusal } from './limits.js';
import type { DiscordStandIn } from './stand-in.js';
import { isThread } from './world.js';

export const EPHEMERAL = 1 << 6;
const NONCE_MEMORY_MS = 3 * 60_000;
const REPLY = 19;

const idsIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];
const usersIn = (text) => idsIn(text, /<@!?(\d+)>/g);
const rolesIn = (text) => idsIn(text, /<@&(\d+)>/g);

/** A message by the bot, as the people in the channel experience it. */
export class BotMessage {
  files: { name: string; bytes: Buffer }[] = [];
  /** Ids of the people and Discord roles that it pinged, and 'everyone', over all its versions. */
  notified: string[] = [];
  /** Its text after each write, oldest first. */
  versions: string[] = [];
  deleted = false;
  /** The id of the message or interaction that it last answered. */
  answers?: string;
  /** The number of the write that last touched it. */
  lastWrite = 0;

  constructor(public raw) {}

  get id(): string {
    return this.raw.id;
  }
  get channelId(): string {
    return this.raw.channel_id;
  }
  get ephemeral() {
    return (this.raw.flags & EPHEMERAL) !== 0;
  }
  /** Content and cards. */
  get text(): string {
    return [this.raw.content, ...this.raw.embeds.flatMap(embedTexts)].filter(Boolean).join('\n');
  }
  get buttons() {
    return this.raw.components.flatMap((row) => row.components);
  }
}

export class Messages {
  /** What the bot has sent, oldest first. */
  sent: BotMessage[] = [];
  /** Counts the bot's sends and edits. */
  writes = 0;
  /** People who take no direct messages. */
  closedDms = new Set<string>();
  uploads = new Map<string, Buffer>();
  #stored = new Map();
  #byBot = new Map<string, BotMessage>();
  #nonces = new Map();

  constructor(private discord: DiscordStandIn) {}

  find(id) {
    const message = this.#stored.get(id);
    if (!message) throw new Refusal(404, 10008, 'Unknown Message');
    return message;
  }

  own(id) {
    const message = this.#byBot.get(this.find(id).id);
    if (!message) throw new Refusal(403, 50005, 'Cannot edit a message authored by another user');
    return message;
  }

  fromPerson(userId, channelId, content, { replyTo, ping = true, files = {}, raw = {} }) {
    const { world } = this.discord;
    const message = this.#create(userId, channelId);
    const memberIn = (id) => world.members.get(message.guild_id)?.get(id);
    if (replyTo) this.#refer(message, replyTo.id);
    const pinged = ping && message.referenced_message ? [message.referenced_message.author.id] : [];
    const mentioned = [...new Set([...usersIn(content), ...pinged])].filter((id) => world.users.has(id));
    return Object.assign(message, {
      content,
      attachments: Object.entries(files).map(([name, data]) => this.upload(name, data)),
      member: memberIn(userId),
      mentions: mentioned.map((id) => ({ ...world.users.get(id), member: memberIn(id) })),
      mention_roles: rolesIn(content),
      mention_everyone: /@(everyone|here)/.test(content),
      ...raw,
    });
  }

  upload(filename, data) {
    const id = this.discord.nextId();
    const bytes = Buffer.from(data);
    this.uploads.set(id, bytes);
    const url = `${this.discord.origin}/cdn/${id}/${encodeURIComponent(filename)}`;
    return { id, filename, url, proxy_url: url, size: bytes.length, content_type: contentType(filename) };
  }

  /** A send through the channel route, where the bot's permissions count. */
  post(channelId, body, files) {
    this.#checkAccess(channelId, body, files);
    const earlier = body.enforce_nonce && this.#nonces.get(body.nonce);
    if (earlier && this.discord.now() - earlier.at < NONCE_MEMORY_MS) return earlier.message;
    const reference = body.message_reference;
    if (reference && !this.#stored.has(reference.message_id) && reference.fail_if_not_exists !== false) {
      throw new Refusal(400, 50035, 'Invalid Form Body: the message to reply to is unknown');
    }
    const message = this.add(channelId, body, files, reference?.message_id);
    if (body.nonce) this.#nonces.set(body.nonce, { message, at: this.discord.now() });
    return message;
  }

  add(channelId, body, files, answers?: string, { placeholder = false } = {}) {
    checkBody(body, files);
    if (!placeholder && isEmpty(body, files)) throw new Refusal(400, 50006, 'Cannot send an empty message');
    const message = new BotMessage({ ...this.#create(BOT, channelId), flags: body.flags ?? 0 });
    if (this.#stored.has(body.message_reference?.message_id)) this.#refer(message.raw, answers);
    this.#stored.set(message.id, message.raw);
    this.#byBot.set(message.id, message);
    this.sent.push(message);
    this.#write(message, body, files, answers);
    if (!message.ephemeral) this.discord.gateway.emitMessage(message.raw);
    return message;
  }

  edit(id, body, files, answers?: string) {
    const message = this.own(id);
    checkBody(body, files);
    const kept = body.attachments ? files : [...message.files, ...files];
    if (isEmpty({ ...message.raw, ...body }, kept)) throw new Refusal(400, 50006, 'Cannot send an empty message');
    message.raw.edited_timestamp = new Date(this.discord.now()).toISOString();
    this.#write(message, body, kept, answers ?? message.answers);
    return message;
  }

  remove(id) {
    const { channel_id, guild_id } = this.find(id);
    this.#stored.delete(id);
    const own = this.#byBot.get(id);
    if (own) own.deleted = true;
    return { id, channel_id, guild_id };
  }

  /** Discord blanks what is not addressed to a bot that lacks the Message Content intent. */
  asSeenByBot(message, hasIntent) {
    const blanked = (one) => {
      const addressed = !one.guild_id || one.author.id === BOT || one.mentions.some(({ id }) => id === BOT);
      return hasIntent || addressed ? one : { ...one, content: '', attachments: [], embeds: [], components: [] };
    };
    const quoted = message.referenced_message;
    return { ...blanked(message), referenced_message: quoted && blanked(quoted) };
  }

  #create(userId, channelId) {
    const { guild_id, type } = this.discord.world.channels.get(channelId);
    const message = {
      id: this.discord.nextId(),
      type: 0,
      guild_id,
      channel_id: channelId,
      channel_type: type,
      author: this.discord.world.users.get(userId),
      timestamp: new Date(this.discord.now()).toISOString(),
      edited_timestamp: null,
      content: '',
      embeds: [],
      components: [],
      attachments: [],
      mentions: [],
      mention_roles: [],
      mention_everyone: false,
      flags: 0,
    };
    this.#stored.set(message.id, message);
    return message;
  }

  #refer(message, targetId) {
    const target = this.#stored.get(targetId);
    message.type = REPLY;
    message.message_reference = { message_id: targetId, channel_id: message.channel_id, guild_id: message.guild_id };
    message.referenced_message = target ? { ...target, referenced_message: undefined, member: undefined } : null;
  }

  #write(message: BotMessage, body, files, answers) {
    for (const key of ['content', 'embeds', 'components']) message.raw[key] = body[key] ?? message.raw[key];
    message.raw.attachments = files.map(({ name, bytes }) => this.upload(name, bytes));
    message.notified = [...new Set([...message.notified, ...notifiedBy(message.raw, body.allowed_mentions)])];
    message.versions.push(message.text);
    Object.assign(message, { files, answers, lastWrite: ++this.writes });
  }

  #checkAccess(channelId, body, files) {
    const { world } = this.discord;
    const channel = world.channels.get(channelId);
    if (this.closedDms.has(channel.recipients?.[0].id)) throw new Refusal(403, 50007, 'Cannot send to this user');
    const needed = [
      isThread(channel) ? 'SendMessagesInThreads' : 'SendMessages',
      ...(body.embeds?.length ? ['EmbedLinks'] : []),
      ...(files.length ? ['AttachFiles'] : []),
    ];
    if (needed.some((bit) => !world.may(BOT, channelId, bit))) throw new Refusal(403, 50013, 'Missing Permissions');
    if (body.message_reference && !world.may(BOT, channelId, 'ReadMessageHistory')) {
      throw new Refusal(400, 160002, 'Cannot reply without permission to read message history');
    }
    if (channel.thread_metadata?.locked) throw new Refusal(403, 160005, 'Thread is locked');
    if (channel.thread_metadata?.archived) this.discord.updateThread(channelId, { archived: false });
  }
}

function checkBody(body, files) {
  enforce(messageBody, body);
  if (files.length > 10) throw new Refusal(400, 50035, 'Invalid Form Body: more than 10 files');
  if (files.some(({ bytes }) => bytes.length > MAX_FILE_BYTES)) throw new Refusal(413, 40005, 'Entity too large');
}

const isEmpty = (body, files) =>
  !(body.content?.trim() || body.embeds?.length || body.components?.length || files.length);

/** A write that states no `allowed_mentions` pings all that its text names. */
function notifiedBy({ content, referenced_message }, allowed = { parse: ['users', 'roles', 'everyone'] }) {
  const permitted = (kind, ids) => ids.filter((id) => allowed.parse?.includes(kind) || allowed[kind]?.includes(id));
  return [
    ...permitted('users', usersIn(content)),
    ...permitted('roles', rolesIn(content)),
    ...permitted('everyone', /@(everyone|here)/.test(content) ? ['everyone'] : []),
    ...(allowed.replied_user && referenced_message ? [referenced_message.author.id] : []),
  ];
}

function contentType(filename) {
  const types = { png: 'image/png', jpg: 'image/jpeg', txt: 'text/plain', md: 'text/markdown', ics: 'text/calendar' };
  return types[filename.split('.').at(-1)];
}
