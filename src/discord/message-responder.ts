import type { Sent } from '../gate/transport.js';
import { shortId } from '../ids.js';
import type { Outgoing } from '../sdk/reply.js';
import { Display } from './display.js';
import { PacedResponder, type ReplyTarget } from './responder.js';
import { TYPING_PERIOD } from './sender.js';

const SENT_PRIVATELY = { en: "I've sent you that in a DM.", nb: 'Jeg har sendt deg det i en DM.' };
const DMS_CLOSED = {
  en: "That is for your eyes only, and I can't DM you. Allow direct messages from this server and ask again, or use the slash command.",
  nb: 'Det er bare for deg, og jeg får ikke sendt deg DM. Tillat direktemeldinger fra denne serveren og spør igjen, eller bruk skråstrek-kommandoen.',
};

/** Answers a message with replies to it. */
export class MessageResponder extends PacedResponder {
  #typing: NodeJS.Timeout | undefined;

  constructor(
    target: ReplyTarget,
    /** `barred`: the bot cannot post where it was asked. */
    private readonly asked: { id: string; inDm: boolean; barred: boolean },
  ) {
    super(target);
  }

  working(): void {
    if (this.asked.barred) return;
    const type = () => this.target.sender.showTyping(this.target.channelId);
    this.#typing ??= setInterval(type, TYPING_PERIOD);
    type();
  }

  override close(): Promise<void> {
    this.#stopTyping();
    return super.close();
  }

  protected open(): Display {
    this.#stopTyping();
    return new Display(this.target.sender.lineTo(this.target.channelId, shortId(), this.asked.id));
  }

  protected continuesDraft(): boolean {
    return true;
  }

  protected async deliver(reply: Outgoing): Promise<Sent> {
    const { channelId, say } = this.target;
    const { inDm, barred } = this.asked;
    if (inDm) return { channelId, messageIds: await this.show(reply) };
    if (barred) return (await this.sendByDm(reply)) ?? { channelId, messageIds: [] };
    if (reply.privacy !== 'required') return { channelId, messageIds: await this.orByDm(reply, this.show(reply)) };

    const sent = await this.sendByDm(reply);
    await this.show({ text: await say(sent ? SENT_PRIVATELY : DMS_CLOSED) });
    return sent ?? { channelId, messageIds: [] };
  }

  #stopTyping(): void {
    clearInterval(this.#typing);
    this.#typing = undefined;
  }
}
