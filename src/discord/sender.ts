import { type APIChannel, type APIMessage, RESTJSONErrorCodes as Code, type REST, Routes } from 'discord.js';
import { LRUCache } from 'lru-cache';
import { SECOND } from '../clock.js';
import type { Core } from '../gate/core.js';
import { reportTrouble } from '../gate/failure.js';
import type { Delivery, Sent } from '../gate/transport.js';
import type { Words } from '../language.js';
import type { Outgoing } from '../sdk/reply.js';
import type { Recipient } from '../sdk/workspace.js';
import type { DiscordDirectory } from './directory.js';
import { Display, type Line } from './display.js';
import { obstacleOf, PartlyUndeliverable, refusalBy } from './obstacles.js';
import type { Needed } from './permissions.js';
import { asEdit, type Payload, render } from './render.js';
import { hasCode } from './requests.js';

/** Discord shows "typing" for ten seconds. */
export const TYPING_PERIOD = 8 * SECOND;
const MAX_NONCE = 25;

/** Picks the asker's language. */
export type Say = (words: Words) => Promise<string>;

/** The way out for every reply and notice. */
export class MessageSender {
  readonly #typing = new LRUCache<string, true>({ max: 500, ttl: TYPING_PERIOD - SECOND });
  readonly #dmChannels = new LRUCache<string, string>({ max: 1000 });

  constructor(
    private readonly core: Core,
    readonly rest: REST,
    private readonly directory: DiscordDirectory,
  ) {}

  /**
   * Shows a reply, or as much of it as the channel takes.
   * @param say Words the note on what was left out, for a reply that somebody is waiting for.
   */
  async show(display: Display, channelId: string, reply: Outgoing, say?: Say) {
    try {
      await display.show(render(reply));
    } catch (error) {
      if (!(error instanceof PartlyUndeliverable)) throw error;
      const remainder = error.remainderOf(reply);
      const note = say && reply.files?.length && !remainder.files?.length ? `\n-# ${await say(error.words)}.` : '';
      await display.show(render({ ...remainder, text: (remainder.text ?? '') + note }));
      const place = await this.directory.place(channelId).catch(() => undefined);
      reportTrouble(this.core, { serverId: place?.serverId ?? null, channelId: place?.channelId, what: error.words });
    }
  }

  async deliver({ id, recipient, editOf, message }: Delivery, say?: Say): Promise<Sent> {
    const channelId = await this.#channelOf(recipient);
    const line = this.lineTo(channelId, id);
    if (editOf) {
      // The tracked message is the last one of its reply.
      await new Display(line, editOf).show(render(message).slice(-1));
      return { channelId, messageIds: [editOf] };
    }
    const display = new Display(line);
    await this.show(display, channelId, message, say);
    return { channelId, messageIds: display.ids };
  }

  /**
   * @param key The same at each attempt to send one reply, so that Discord drops what it already has.
   * @param replyTo The message that the first one posted is a reply to.
   */
  lineTo(channelId: string, key: string, replyTo?: string): Line {
    const { rest } = this;
    let posted = 0;
    const create = async ({ body, files }: Payload, repliedId?: string): Promise<string> => {
      const nonce = `${key}${posted}`.slice(-MAX_NONCE);
      const message_reference = repliedId && { message_id: repliedId, fail_if_not_exists: false };
      const request = { body: { ...body, nonce, enforce_nonce: true, message_reference }, files };
      try {
        const { id } = (await rest.post(Routes.channelMessages(channelId), request)) as APIMessage;
        posted++;
        this.#typing.delete(channelId);
        return id;
      } catch (error) {
        if (repliedId && hasCode(error, Code.CannotReplyWithoutPermissionToReadMessageHistory))
          return create({ body, files });
        throw await this.#explain(error, channelId, { body, files });
      }
    };
    return {
      post: (payload) => create(payload, posted === 0 ? replyTo : undefined),
      edit: async (id, payload) => {
        await rest.patch(Routes.channelMessage(channelId, id), asEdit(payload)).catch(async (error) => {
          throw await this.#explain(error, channelId, payload);
        });
      },
      remove: async (id) => void (await rest.delete(Routes.channelMessage(channelId, id))),
    };
  }

  /** Once for a channel, however many are waiting there. */
  showTyping(channelId: string): void {
    if (this.#typing.has(channelId)) return;
    this.#typing.set(channelId, true);
    this.rest
      .post(Routes.channelTyping(channelId))
      .catch((err) => this.core.log.debug({ err }, 'Could not show typing'));
  }

  async #channelOf(recipient: Recipient): Promise<string> {
    if ('channelId' in recipient) return recipient.channelId;
    const known = this.#dmChannels.get(recipient.userId);
    if (known) return known;
    try {
      const body = { recipient_id: recipient.userId };
      const { id } = (await this.rest.post(Routes.userChannels(), { body })) as APIChannel;
      this.#dmChannels.set(recipient.userId, id);
      return id;
    } catch (error) {
      throw obstacleOf(error);
    }
  }

  /** Discord does not say which permission is missing, so that is worked out. */
  async #explain(error: unknown, channelId: string, { body, files }: Payload): Promise<unknown> {
    if (!hasCode(error, Code.MissingPermissions, Code.MissingAccess)) return obstacleOf(error);
    const extras: Needed[] = [];
    if (body.embeds.length) extras.push('EmbedLinks');
    if (files.length) extras.push('AttachFiles');
    return refusalBy(await this.directory.barrierIn(channelId, { extras }).catch(() => undefined));
  }
}
