import { z } from 'zod';
import type { Echo } from './types.js';

const detail = z.record(z.string(), z.unknown());

export const reasoningDelta = z.object({
  reasoning: z.string().nullish().catch(undefined),
  reasoning_content: z.string().nullish(),
  reasoning_details: z.array(detail).nullish().catch(undefined),
});

/** Joins the pieces of streamed reasoning, which goes back to its server in the field that it came in. */
export class ReasoningJoiner {
  #text = '';
  #content = '';
  readonly #details: z.infer<typeof detail>[] = [];

  push({ reasoning, reasoning_content, reasoning_details }: z.infer<typeof reasoningDelta>): void {
    this.#text += reasoning ?? '';
    this.#content += reasoning_content ?? '';
    for (const piece of reasoning_details ?? []) this.#addDetail(piece);
  }

  get echo(): Echo {
    const given = {
      ...(this.#content && { reasoning_content: this.#content }),
      ...(this.#details.length > 0 && { reasoning_details: this.#details }),
    };
    // Beside either of those, `reasoning` is only a copy.
    return this.#text && Object.keys(given).length === 0 ? { reasoning: this.#text } : given;
  }

  /** A signature fits only the whole of its text. */
  #addDetail(piece: z.infer<typeof detail>): void {
    const isWhole = typeof piece.index !== 'number' || String(piece.type).includes('encrypted');
    const begun = !isWhole && this.#details.find(({ type, index }) => type === piece.type && index === piece.index);
    if (!begun) {
      this.#details.push(piece);
      return;
    }
    for (const [field, value] of Object.entries(piece)) {
      if (value === null || value === '') continue;
      begun[field] = field === 'text' || field === 'summary' ? `${begun[field] ?? ''}${value}` : value;
    }
  }
}
