import { SECOND } from '../clock.js';
import { asDirectMessage } from '../gate/outbox.js';
import { type Responder, type Sent, Undeliverable } from '../gate/transport.js';
import { shortId } from '../ids.js';
import type { Log } from '../log.js';
import type { Outgoing } from '../sdk/reply.js';
import { channelMention } from '../text/markup.js';
import type { Display } from './display.js';
import { MessageGone } from './obstacles.js';
import { renderDraft } from './render.js';
import { persistently } from './requests.js';
import type { MessageSender, Say } from './sender.js';

/** An answer that is complete by then costs one request instead of two. */
const FIRST_DRAFT_AFTER = 0.3 * SECOND;
/** Discord allows about five edits in five seconds. */
const BETWEEN_DRAFTS = 1.1 * SECOND;
/** Work that takes longer shows that it is under way. An interaction must be acknowledged within three seconds. */
const SLOW_AFTER = 1.2 * SECOND;

/** One request's way back. */
export interface ReplyTarget {
  sender: MessageSender;
  log: Log;
  channelId: string;
  userId: string;
  say: Say;
}

/** What answering a message and answering an interaction share: writes in order, and drafts at a pace. */
export abstract class PacedResponder implements Responder {
  #writes: Promise<unknown> = Promise.resolve();
  #draft: Display | undefined;
  #unshownText: string | undefined;
  #draftTimer: NodeJS.Timeout | undefined;
  readonly #slowTimer = setTimeout(() => this.working(), SLOW_AFTER);

  constructor(protected readonly target: ReplyTarget) {}

  abstract working(): void;

  /** Room for a new reply, or for a draft. */
  protected abstract open(reply?: Outgoing): Display;

  /** Whether a draft's messages can become this reply. */
  protected abstract continuesDraft(reply: Outgoing): boolean;

  protected abstract deliver(reply: Outgoing): Promise<Sent>;

  draft(text: string): void {
    if (!text.trim()) return;
    this.#unshownText = text;
    this.#draftTimer ??= setTimeout(() => this.#showDraft(), FIRST_DRAFT_AFTER);
  }

  send(reply: Outgoing): Promise<Sent> {
    this.#stopTimers();
    return this.inTurn(() => this.deliver(reply));
  }

  /** The request is over. */
  async close(): Promise<void> {
    this.#stopTimers();
    await this.#writes;
  }

  protected inTurn<T>(write: () => Promise<T>): Promise<T> {
    const result = this.#writes.then(write);
    this.#writes = result.catch(() => undefined);
    return result;
  }

  /** Shows a reply where it was asked, in the draft's place if there is one. Returns its messages' ids. */
  protected async show(reply: Outgoing): Promise<string[]> {
    const { sender, channelId, say } = this.target;
    const draft = this.#draft;
    this.#draft = undefined;
    // An edit notifies nobody, so a reply with pings is a new message.
    const continued = !reply.pings?.length && this.continuesDraft(reply) ? draft : undefined;
    const display = continued ?? this.open(reply);
    try {
      await persistently(() => sender.show(display, channelId, reply, say));
    } catch (error) {
      if (!(continued && error instanceof MessageGone)) throw error;
      await continued.show([]);
      return this.show(reply);
    }
    if (!continued) await draft?.show([]);
    return display.ids;
  }

  /** Undefined when the asker's DMs are closed. */
  protected sendByDm(message: Outgoing): Promise<Sent | undefined> {
    const { sender, userId, say } = this.target;
    const delivery = { id: shortId(), recipient: { userId }, editOf: null, message };
    return persistently(() => sender.deliver(delivery, say)).catch((error) => {
      if (!(error instanceof Undeliverable)) throw error;
      return undefined;
    });
  }

  /** What was done is done, so an answer that its channel refuses goes to the asker. The refusal is still thrown. */
  protected async orByDm<T>(reply: Outgoing, sending: Promise<T>): Promise<T> {
    try {
      return await sending;
    } catch (error) {
      if (!(error instanceof Undeliverable)) throw error;
      const where = channelMention(this.target.channelId);
      const note = await this.target.say({
        en: `I couldn't answer in ${where}.`,
        nb: `Jeg fikk ikke svart i ${where}.`,
      });
      await this.sendByDm(asDirectMessage({ ...reply, text: `-# ${note}\n${reply.text ?? ''}`.trim() }));
      throw error;
    }
  }

  #showDraft(): void {
    const text = this.#unshownText;
    const timer = this.#draftTimer;
    this.#unshownText = undefined;
    if (text === undefined) {
      this.#draftTimer = undefined;
      return;
    }
    this.inTurn(() => {
      this.#draft ??= this.open();
      return this.#draft.show(renderDraft(text));
    }).then(
      () => {
        if (this.#draftTimer === timer) this.#draftTimer = setTimeout(() => this.#showDraft(), BETWEEN_DRAFTS);
      },
      // The spent timer stays in place, which ends the drafts: the finished reply meets the fault, and reports it.
      (err) => this.target.log.debug({ err }, 'Could not show a draft'),
    );
  }

  #stopTimers(): void {
    clearTimeout(this.#slowTimer);
    clearTimeout(this.#draftTimer);
    this.#draftTimer = undefined;
    this.#unshownText = undefined;
  }
}
