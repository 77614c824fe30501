import { EventSourceParserStream } from 'eventsource-parser/stream';
import type OpenAI from 'openai';
import { AnswerReader } from './answer-reader.js';
import { connect } from './connection.js';
import { ModelError, networkError, withoutSecrets } from './errors.js';
import { messagesOf } from './messages.js';
import type { Answer, Endpoint, Prompt } from './types.js';

/** These end a stream that never would, such as endless reasoning. */
const MAX_STREAM_LENGTH = 16_000_000;
const MAX_STREAM_MS = 10 * 60_000;

export interface RequestOptions {
  /** Undefined leaves it to the server. */
  maxOutputTokens: number | undefined;
  /** How long the server may be silent. */
  silenceMs: number;
  isTool(name: string): boolean;
  /** The answer has grown. `read` gives all of it so far. */
  onDraft?: ((read: () => string) => void) | undefined;
}

/** One model on one server: single requests, and what they have taught about its ways. */
export class Model {
  takesTools = true;
  #takesStreamOptions = true;
  #outputLimitName: 'max_tokens' | 'max_completion_tokens';
  /** Its drafts wait for `</think>`. Guessed from the name at first, then by what its last answer did. */
  #thinksWithoutOpeningTag: boolean;
  #client: Promise<OpenAI> | undefined;

  constructor(readonly endpoint: Endpoint) {
    const isOpenAI = new URL(endpoint.baseUrl).hostname === 'api.openai.com';
    this.#outputLimitName = isOpenAI ? 'max_completion_tokens' : 'max_tokens';
    this.#thinksWithoutOpeningTag = /\br1\b|qwq|think/i.test(endpoint.model);
  }

  /** Sends one request. It gives a whole answer or throws `ModelError`, so that half a call is never run. */
  async request(prompt: Prompt, options: RequestOptions): Promise<Answer> {
    this.#client ??= connect(this.endpoint);
    const client = await this.#client;
    const body = this.#bodyOf(prompt, options);
    const reader = new AnswerReader();
    const draft = () => (this.#thinksWithoutOpeningTag && !reader.thoughts.sawBareCloser ? '' : reader.draft);
    const stop = new AbortController();
    const silence = setTimeout(() => stop.abort(), options.silenceMs);
    const deadline = setTimeout(() => stop.abort(), MAX_STREAM_MS);
    try {
      const response = await client.chat.completions.create(body, { signal: stop.signal }).asResponse();
      await readInto(reader, response, () => {
        silence.refresh();
        options.onDraft?.(draft);
      });
    } catch (error) {
      // After the finish reason only the token count is left to lose.
      if (!reader.finished) {
        const stalled = stop.signal.aborted && new ModelError('stalled', 'The server did not answer in time.');
        throw this.#fitForLog(stalled || modelErrorIn(error), prompt, draft());
      }
    } finally {
      clearTimeout(silence);
      clearTimeout(deadline);
      stop.abort();
    }
    this.#thinksWithoutOpeningTag = reader.thoughts.sawBareCloser;
    return reader.finish(this.endpoint.baseUrl, JSON.stringify({ ...prompt, images: [] }).length, options.isTool);
  }

  /** Learns from a refusal. True if the request is worth sending again, as it will now be written. */
  adaptTo({ failure, message }: ModelError, sent: Prompt): boolean {
    if (failure === 'no-tools' && sent.tools.length > 0) this.takesTools = false;
    else if (failure !== 'rejected') return false;
    else if (/stream_options|include_usage/.test(message)) this.#takesStreamOptions = false;
    else if (/max_tokens.*max_completion_tokens/s.test(message)) this.#outputLimitName = 'max_completion_tokens';
    else return false;
    return true;
  }

  #bodyOf(prompt: Prompt, { maxOutputTokens }: RequestOptions) {
    const tools = prompt.tools.map((tool) => ({ type: 'function' as const, function: tool }));
    return {
      model: this.endpoint.model,
      messages: messagesOf(prompt, this.endpoint.baseUrl),
      stream: true as const,
      ...(tools.length > 0 && { tools }),
      ...(this.#takesStreamOptions && { stream_options: { include_usage: true } }),
      ...(maxOutputTokens && { [this.#outputLimitName]: maxOutputTokens }),
    };
  }

  #fitForLog(error: ModelError, { system, history, question, steps }: Prompt, partialText: string): ModelError {
    const made = steps.map(({ answer, results }) => [answer.text, answer.calls.map(({ input }) => input), results]);
    const said = JSON.stringify([system, history, question, made]);
    const cause = withoutSecrets(error.message, this.endpoint.apiKey, said);
    return Object.assign(new ModelError(error.failure, cause, error.retryAfterMs), { partialText });
  }
}

function modelErrorIn(error: unknown): ModelError {
  if (error instanceof ModelError) return error;
  return error instanceof Error && error.cause instanceof ModelError ? error.cause : networkError(error);
}

// The SDK's own reader hides whether `[DONE]` came, and takes a JSON answer for an empty stream.
async function readInto(reader: AnswerReader, response: Response, onChunk: () => void): Promise<void> {
  if (!response.body || /json|html/.test(response.headers.get('content-type') ?? '')) {
    reader.push(await response.text());
  } else {
    let length = 0;
    const events = response.body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
    for await (const { data } of events) {
      if (data.startsWith('[DONE]')) return reader.end();
      if (data !== '') reader.push(data);
      length += data.length;
      if (reader.overlong) return;
      if (length > MAX_STREAM_LENGTH) throw new ModelError('stalled', 'The stream did not end.');
      onChunk();
    }
  }
  if (!reader.finished) throw new ModelError('interrupted', 'The stream ended before the answer did.');
}
