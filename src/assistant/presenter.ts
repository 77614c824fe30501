import type { Outcome } from '../gate/outcome.js';
import type { Responder } from '../gate/transport.js';
import type { Outgoing } from '../sdk/reply.js';

/** Reading a draft scans all of it, which is too much to do for every token. */
const DRAFT_EVERY_MS = 100;
const MAX_CARD_TEXT = 4000;

const isOnlyText = ({ text = '', cards, buttons, files, pings, track, privacy }: Outgoing) =>
  text.length <= MAX_CARD_TEXT &&
  privacy !== 'required' &&
  !track &&
  [cards, buttons, files, pings].every((list) => !list?.length);

/** The bot's own words go in a card, which a model cannot write and so cannot imitate. */
function messagesFor(outcomes: readonly Outcome[]): Outgoing[] {
  const messages: Outgoing[] = [];
  let card: { text: string } | undefined;
  for (const { reply } of outcomes) {
    const { text = '' } = reply;
    if (!isOnlyText(reply)) messages.push(reply);
    else if (card && card.text.length + text.length < MAX_CARD_TEXT) card.text += `\n${text}`;
    else if (text) {
      card = { text };
      messages.push({ cards: [card] });
    }
  }
  return messages;
}

/** Shows one turn: the model's words as they come, and the outcomes of its calls. */
export class Presenter {
  readonly messageIds: string[] = [];
  /** What the conversation keeps of it. Outcomes are there as the model got them, with personal data masked. */
  readonly record: string[] = [];
  /** Words from the model's earlier answers that no sent message holds yet. */
  #unsent: string[] = [];
  #draftTimer: NodeJS.Timeout | undefined;
  #hasOpenDraft = false;
  #hasSent = false;

  constructor(private readonly out: Responder) {}

  /** Whether the turn could end here without leaving the asker with nothing, or with half a draft. */
  get hasAnswered(): boolean {
    return this.#unsent.length > 0 || (this.#hasSent && !this.#hasOpenDraft);
  }

  draft(read: () => string): void {
    this.#draftTimer ??= setTimeout(() => {
      this.#draftTimer = undefined;
      const text = read();
      if (!text) return;
      this.#hasOpenDraft = true;
      this.out.draft([...this.#unsent, text].join('\n\n'));
    }, DRAFT_EVERY_MS);
  }

  stopDrafting(): void {
    clearTimeout(this.#draftTimer);
    this.#draftTimer = undefined;
  }

  /** Adds words to the next message. A model that loops says the same thing before every call. */
  say(text: string): void {
    this.stopDrafting();
    if (!text || this.record.includes(text)) return;
    this.#unsent.push(text);
    this.record.push(text);
  }

  /** Sends the words so far, with remarks that the conversation does not keep, and then the outcomes. */
  async show(outcomes: readonly Outcome[], remarks: readonly string[] = []): Promise<void> {
    this.stopDrafting();
    const text = [...this.#unsent.splice(0), ...remarks].join('\n\n');
    this.record.push(...outcomes.map(({ forModel }) => forModel));
    for (const message of [...(text ? [{ text }] : []), ...messagesFor(outcomes)]) {
      this.messageIds.push(...(await this.out.send(message)).messageIds);
      this.#hasSent = true;
      this.#hasOpenDraft = false;
    }
  }
}
