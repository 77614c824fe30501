import type { Payload } from './render.js';

/** A way to write messages: a channel, or an interaction's token. */
export interface Line {
  /** Returns the new message's id. */
  post(payload: Payload): Promise<string>;
  edit(id: string, payload: Payload): Promise<void>;
  remove(id: string): Promise<void>;
}

/** The messages that one reply takes up. Showing it again changes only what differs, so a retry doubles nothing. */
export class Display {
  readonly #shown: { id: string; json?: string }[];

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
      const shown = this.#shown[index];
      const json = JSON.stringify([payload.body, payload.files.length]);
      if (shown && shown.json !== json) await this.line.edit(shown.id, payload);
      this.#shown[index] = { id: shown?.id ?? (await this.line.post(payload)), json };
    }
    // A leftover that cannot be removed is no reason to fail the reply.
    for (const { id } of this.#shown.splice(payloads.length)) await this.line.remove(id).catch(() => undefined);
  }
}
