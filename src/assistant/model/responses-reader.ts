import { z } from 'zod';
import { AnswerReader } from './answer-reader.js';
import { ModelError, serverError } from './errors.js';
import type { Answer, OutlineItem } from './types.js';

const item = z.object({
  type: z.string(),
  status: z.string().nullish(),
  call_id: z.string().nullish(),
  name: z.string().nullish(),
  arguments: z.unknown().optional(),
  content: z.array(z.object({ text: z.string().nullish(), refusal: z.string().nullish() })).nullish(),
  phase: z.enum(['commentary', 'final_answer']).optional().catch(undefined),
  summary: z.array(z.unknown()).nullish(),
  encrypted_content: z.string().nullish(),
});

const response = z.object({
  status: z.string().nullish(),
  output: z.array(item).nullish(),
  error: z.unknown().optional(),
  incomplete_details: z.object({ reason: z.string().nullish() }).nullish(),
  usage: z
    .object({ input_tokens: z.int().min(0), output_tokens: z.int().min(0) })
    .nullish()
    .catch(undefined),
});

/** A server that ignores `stream` sends the response itself, in place of an event. */
const event = response.extend({
  type: z.string().optional(),
  delta: z.string().optional().catch(undefined),
  item: item.nullish(),
  response: response.nullish(),
});

const FAILED = 'The model failed in mid-answer.';

function parseEvent(json: string): z.infer<typeof event> {
  try {
    return event.parse(JSON.parse(json));
  } catch {
    throw new ModelError('rejected', 'The server sent no response. Check that its base URL ends in /v1.');
  }
}

/** Builds one answer from the events of the Responses API, by reading each as the chat chunk that says the same. */
export class ResponsesReader extends AnswerReader {
  readonly #outline: OutlineItem[] = [];
  #itemsRead = 0;
  /** Whether the message under way has come in pieces, so that its whole text is no news. */
  #hasStreamedText = false;

  /** The last event holds the token count too, and no `[DONE]` need follow. */
  override get expectsMore(): boolean {
    return super.expectsMore && !this.finished;
  }

  override push(json: string): void {
    const given = parseEvent(json);
    if (given.type === 'error' || given.error) throw serverError(JSON.parse(json));
    switch (given.type) {
      case 'response.output_text.delta':
      case 'response.refusal.delta':
        this.#say(given.delta);
        break;
      case 'response.output_item.done':
        if (given.item) this.#addItem(given.item);
        break;
      case 'response.failed':
        throw serverError(given.response?.error ?? FAILED);
      case 'response.completed':
        this.#close({ status: 'completed', ...given.response });
        break;
      case 'response.incomplete':
        this.#close({ ...given.response, status: 'incomplete' });
        break;
      case undefined:
        if (given.output) this.#close(given);
    }
  }

  override finish(...context: Parameters<AnswerReader['finish']>): Answer {
    return { ...super.finish(...context), outline: this.#outline };
  }

  #say(text = ''): void {
    const opensLaterMessage = !this.#hasStreamedText && this.thoughts.spoken !== '';
    this.#hasStreamedText = true;
    this.addDelta({ content: opensLaterMessage ? `\n\n${text}` : text });
  }

  #addItem({ type, content, phase, encrypted_content, summary, ...call }: z.infer<typeof item>): void {
    const index = this.#itemsRead++;
    if (type === 'reasoning' && encrypted_content) {
      this.#outline.push({ type, summary: summary ?? [], encrypted_content });
    } else if (type === 'message') {
      if (!this.#hasStreamedText) this.#say(content?.map(({ text, refusal }) => text ?? refusal).join(''));
      this.#hasStreamedText = false;
      this.#outline.push({ type, phase });
    } else if (type === 'function_call') {
      // A call that was cut before its arguments must not pass for one that has none.
      const given = call.status === 'incomplete' ? '{' : call.arguments;
      this.addDelta({ tool_calls: [{ index, id: call.call_id, function: { name: call.name, arguments: given } }] });
      this.#outline.push({ type });
    }
  }

  #close({ status, output, error, incomplete_details, usage }: z.infer<typeof response>): void {
    if (error || status === 'failed') throw serverError(error ?? FAILED);
    if (this.#itemsRead === 0) for (const each of output ?? []) this.#addItem(each);
    if (usage) this.tokens = { input: usage.input_tokens, output: usage.output_tokens };
    const cutBy = incomplete_details?.reason === 'content_filter' ? 'content_filter' : 'length';
    this.end(status === 'incomplete' ? cutBy : 'stop');
  }
}
