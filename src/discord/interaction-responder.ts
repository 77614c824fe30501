import {
  type APIInteraction,
  type APIMessage,
  InteractionResponseType as Callback,
  ChannelType,
  InteractionContextType,
  MessageFlags,
  type RESTPostAPIInteractionCallbackWithResponseResult,
  type RequestData,
  RequestMethod,
  type RouteLike,
  Routes,
} from 'discord.js';
import type { Sent } from '../gate/transport.js';
import { shortId } from '../ids.js';
import type { Words } from '../language.js';
import type { Outgoing } from '../sdk/reply.js';
import { Display, type Line } from './display.js';
import { AlreadyAcknowledged, InteractionExpired, obstacleOf } from './obstacles.js';
import { asEdit, type Payload, render } from './render.js';
import { PacedResponder, type ReplyTarget } from './responder.js';

const ORIGINAL = '@original';

const isEphemeral = ({ flags }: APIMessage) => ((flags ?? 0) & MessageFlags.Ephemeral) !== 0;

/** A DM between a person and the bot. With a user install, commands also come from DMs among other people. */
export const isOwnDm = ({ guild_id, context, channel }: APIInteraction): boolean =>
  !guild_id && context !== InteractionContextType.PrivateChannel && channel?.type !== ChannelType.GroupDM;

/** Answers a slash command or a button press. */
export class InteractionResponder extends PacedResponder {
  /** `thinking`: a deferred command shows a placeholder, which all can see. */
  #state: 'unacknowledged' | 'thinking' | 'acknowledged' = 'unacknowledged';
  /** The message that the token calls `@original`. */
  #originalId: string | undefined;
  /** Unless this holds, `@original` may be the answer to an earlier delivery, which must stay. */
  #surelyDeferred = false;

  constructor(
    target: ReplyTarget,
    private readonly interaction: APIInteraction,
  ) {
    super(target);
  }

  working(): void {
    this.inTurn(() => this.#defer()).catch((err) => this.target.log.debug({ err }, 'Could not defer an interaction'));
  }

  async decline(words: Words): Promise<void> {
    const { say, log } = this.target;
    await this.send({ text: await say(words), privacy: 'preferred' }).catch((err) =>
      log.debug({ err }, 'Could not decline an interaction'),
    );
  }

  override async close(): Promise<void> {
    await super.close();
    if (this.#state === 'thinking' && this.#surelyDeferred) await this.#remove(ORIGINAL).catch(() => undefined);
  }

  protected open(reply?: Outgoing): Display {
    const line: Line = {
      post: async (payload) => {
        // A draft must not become `@original`, or the reply could no longer replace the pressed message.
        if (!reply && this.interaction.message) await this.#defer();
        return this.#post(payload, !!reply && this.#isPrivate(reply));
      },
      edit: async (id, payload) => void (await this.#edit(id, payload)),
      remove: (id) => this.#remove(id),
    };
    return new Display(line, reply && this.#replaced(reply)?.id);
  }

  protected continuesDraft(reply: Outgoing): boolean {
    return !this.#replaced(reply) && !this.#isPrivate(reply);
  }

  protected async deliver(reply: Outgoing): Promise<Sent> {
    const { sender, channelId, userId, say } = this.target;
    const isPrivate = this.#isPrivate(reply);
    try {
      const ids = await this.show(reply);
      return { channelId, messageIds: isPrivate ? [] : ids };
    } catch (error) {
      if (!(error instanceof InteractionExpired) || reply.privacy === 'preferred') throw error;
      // Discord has told the asker that nothing happened, but it did.
      const recipient = isPrivate ? { userId } : { channelId };
      const editOf = (!isPrivate && this.#replaced(reply)?.id) || null;
      const sending = sender.deliver({ id: shortId(), recipient, editOf, message: reply }, say);
      return isPrivate ? sending : this.orByDm(reply, sending);
    }
  }

  /** The pressed message, if the reply takes its place. A secret never takes the place of what all can see. */
  #replaced({ replace, privacy }: Outgoing): APIMessage | undefined {
    const pressed = this.interaction.message;
    return replace && pressed && (privacy !== 'required' || isEphemeral(pressed)) ? pressed : undefined;
  }

  #isPrivate(reply: Outgoing): boolean {
    const replaced = this.#replaced(reply);
    // In a DM all is private, and an ephemeral message would only vanish.
    return replaced ? isEphemeral(replaced) : !!reply.privacy && !isOwnDm(this.interaction);
  }

  async #defer(): Promise<void> {
    if (this.#state !== 'unacknowledged') return;
    const pressed = this.interaction.message;
    try {
      await this.#acknowledge(pressed ? Callback.DeferredMessageUpdate : Callback.DeferredChannelMessageWithSource);
      this.#surelyDeferred = true;
    } catch (error) {
      if (!(error instanceof AlreadyAcknowledged)) throw error;
    }
    this.#state = pressed ? 'acknowledged' : 'thinking';
    this.#originalId = pressed?.id;
  }

  async #post(payload: Payload, ephemeral: boolean): Promise<string> {
    const request = {
      body: { ...payload.body, flags: ephemeral ? MessageFlags.Ephemeral : undefined },
      files: payload.files,
    };
    if (this.#state === 'unacknowledged') {
      const { resource } = await this.#acknowledge(Callback.ChannelMessageWithSource, request);
      this.#originalId = resource?.message?.id ?? ORIGINAL;
      return this.#originalId;
    }
    const thinking = this.#state === 'thinking';
    if (thinking && !ephemeral && !payload.body.allowed_mentions.users) {
      this.#originalId = await this.#edit(ORIGINAL, payload);
      return this.#originalId;
    }
    // While the placeholder waits, Discord would put a follow-up in its place, with the placeholder's visibility.
    if (thinking) for (const filler of render({ text: '…' })) await this.#edit(ORIGINAL, filler);
    const { id } = await this.#request<APIMessage>(RequestMethod.Post, this.#webhook(), request);
    if (thinking) await this.#remove(ORIGINAL).catch(() => undefined);
    return id;
  }

  async #edit(id: string, payload: Payload): Promise<string> {
    if (this.#state === 'unacknowledged') {
      await this.#acknowledge(Callback.UpdateMessage, asEdit(payload));
      this.#originalId = id;
      return id;
    }
    const edited = await this.#request<APIMessage>(RequestMethod.Patch, this.#webhook(id), asEdit(payload));
    this.#state = 'acknowledged';
    return edited.id;
  }

  #remove(id: string): Promise<void> {
    return this.#request(RequestMethod.Delete, this.#webhook(id));
  }

  async #acknowledge(type: Callback, { body, files }: RequestData = {}) {
    const route = Routes.interactionCallback(this.interaction.id, this.interaction.token);
    const request = { body: { type, data: body }, files, query: new URLSearchParams({ with_response: 'true' }) };
    const result = await this.#request<RESTPostAPIInteractionCallbackWithResponseResult>(
      RequestMethod.Post,
      route,
      request,
    );
    this.#state = 'acknowledged';
    return result;
  }

  #webhook(messageId?: string): RouteLike {
    const { application_id, token } = this.interaction;
    if (!messageId) return Routes.webhook(application_id, token);
    return Routes.webhookMessage(application_id, token, messageId === this.#originalId ? ORIGINAL : messageId);
  }

  async #request<T>(method: RequestMethod, fullRoute: RouteLike, data: RequestData = {}): Promise<T> {
    try {
      return (await this.target.sender.rest.request({ ...data, method, fullRoute, auth: false })) as T;
    } catch (error) {
      throw obstacleOf(error);
    }
  }
}
