import { Undeliverable } from '../gate/transport.js';
import type { Payload } from './render.js';

/** A way to write messages: a channel, or an interaction's token. */
export interface Line {
  /** Returns the new message's id. */
  post(payload: Payload): Promise<string>;
  edit(id: string, payload: Payload): Promise<void>;
  remove(id: string): Promise<void>;
}

interface Shown {
  id: string;
  /** What it holds, where that is known. */
  json?: string;
}

/** The messages that one reply takes up. Showing it again changes only what differs, so a retry doubles nothing. */
export class Display {
  readonly #shown: Shown[];
  /** A post that failed in such a way that Discord may have it all the same. */
  #inDoubt: string | undefined;

  /** @param over A message that the reply takes the place of. */
  constructor(
    private readonly line: Line,
    over?: string,
  ) {
    this.#shown = over ? [{ id: over }] : [];
  }

  get ids(): string[] {
    return this.#shown.map(({ id }) => id);
  }

  async show(payloads: readonly Payload[]): Promise<void> {
    for (const [index, payload] of payloads.entries()) {
      const json = JSON.stringify([payload.body, payload.files.length]);
      const shown = this.#shown[index] ?? (await this.#post(payload, json));
      if (shown.json !== json) await this.line.edit(shown.id, payload);
      shown.json = json;
    }
    // A leftover that cannot be removed is no reason to fail the reply.
    for (const { id } of this.#shown.splice(payloads.length)) await this.line.remove(id).catch(() => undefined);
  }

  async #post(payload: Payload, json: string): Promise<Shown> {
    try {
      // For a nonce that it has seen, Discord gives back the earlier message, which may be an outdated draft.
      const shown = { id: await this.line.post(payload), json: this.#inDoubt ?? json };
      this.#inDoubt = undefined;
      this.#shown.push(shown);
      return shown;
    } catch (error) {
      if (!(error instanceof Undeliverable)) this.#inDoubt ??= json;
      throw error;
    }
  }
}
