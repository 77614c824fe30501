import type { Attachment, Directory, Person } from '../access/directory.js';
import type { Words } from '../language.js';
import type { Outgoing } from '../sdk/reply.js';
import type { Recipient } from '../sdk/workspace.js';
import type { Caller } from './caller.js';

export interface Sent {
  channelId: string;
  /** In order; the last one holds the cards and buttons. Empty for a message that cannot be edited later. */
  messageIds: string[];
}

/** The way back to whoever asked. */
export interface Responder {
  /** Slow work has begun: show typing, or defer. It ends with the request. */
  working(): void;
  /** The whole of an answer so far, or a line of progress. The transport paces the edits. */
  draft(text: string): void;
  /** Finishes the draft if there is one, else sends a new message. Throws `Undeliverable`. */
  send(reply: Outgoing): Promise<Sent>;
  /** The request is ignored. Only where silence would show as a failure, the asker alone is told this. */
  decline?(words: Words): Promise<void>;
}

/** The message that somebody replied to. */
export interface Quoted {
  id: string;
  author: Person;
  fromBot: boolean;
  text: string;
  attachments: readonly Attachment[];
}

/** Free text for the model, from someone who holds `chat` here. The message is already noted as handled. */
export interface Turn {
  caller: Caller;
  text: string;
  repliedTo?: Quoted;
  out: Responder;
}

/** Trying again will not help. */
export class Undeliverable extends Error {
  /** `words` names the cause for the errors channel. Without them, as for a closed DM, nobody needs telling. */
  constructor(readonly words?: Words) {
    super(words?.en ?? 'The message has nowhere to go');
  }
}

export interface Delivery {
  /** The same at every attempt, and at most 25 characters: a nonce. */
  id: string;
  recipient: Recipient;
  editOf: string | null;
  message: Outgoing;
}

export interface Transport {
  directory: Directory;
  /** Sends from the outbox. Any error but `Undeliverable` is tried again. Absent where nobody is listening. */
  deliver?(delivery: Delivery): Promise<Sent>;
  ready(): boolean;
}
