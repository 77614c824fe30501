import type OpenAI from 'openai';
import { type Clock, MINUTE, SECOND } from '../../clock.js';
import type { Config } from '../../config.js';
import { AnswerReader } from './answer-reader.js';
import { toolNameIn } from './calls.js';
import { chatRequest } from './chat-request.js';
import { connect } from './connection.js';
import { adjustmentFor, type Dialect, firstDialect } from './dialect.js';
import { ModelError, networkError, withoutSecrets } from './errors.js';
import type { ModelRequest } from './request.js';
import { ResponsesReader } from './responses-reader.js';
import { responsesRequest } from './responses-request.js';
import { readInto, SilenceWatch } from './stream.js';
import { type Answer, type Endpoint, type Prompt, sizeOfPrompt, textOfPrompt } from './types.js';

const MAX_STREAM_MS = 10 * MINUTE;
/** How long a model that refused tools goes without them, before they are tried again. */
export const MINUTES_WITHOUT_TOOLS = 5;

export interface RequestOptions extends Pick<ModelRequest, 'maxOutputTokens'> {
  isTool(name: string): boolean;
  /** The answer has grown. `read` gives all of it so far. */
  onDraft?: ((read: () => string) => void) | undefined;
}

/** All that a request's body is written from. */
export interface ModelServices {
  config: Config;
  clock: Clock;
  /** Told when the model turns out to give less than the settings ask for. */
  warn(text: string): void;
}

/** One model on one server: single requests, and what they have taught about its ways. */
export class Model {
  outputLimit: number;
  #dialect: Dialect;
  #lostToolsAt = 0;
  /** Its drafts wait for `</think>`. Guessed from the name at first, then by what its last answer did. */
  #thinksWithoutOpeningTag: boolean;
  #client: Promise<OpenAI> | undefined;
  readonly #silence: SilenceWatch;

  constructor(
    readonly endpoint: Endpoint,
    private readonly services: ModelServices,
  ) {
    const { config } = services;
    this.outputLimit = config.MODEL_MAX_OUTPUT_TOKENS;
    this.#dialect = firstDialect(endpoint, config);
    this.#thinksWithoutOpeningTag = /\br1\b|qwq|think/i.test(endpoint.model);
    this.#silence = new SilenceWatch(config.MODEL_TIMEOUT_SECONDS * SECOND);
  }

  /** Some time after a loss of tools all is learnt afresh, since the server may have been mended in any way. */
  get dialect(): Dialect {
    const { clock, config } = this.services;
    if (!this.#dialect.takesTools && clock.now() - this.#lostToolsAt >= MINUTES_WITHOUT_TOOLS * MINUTE) {
      this.#dialect = firstDialect(this.endpoint, config);
    }
    return this.#dialect;
  }

  get takesTools(): boolean {
    return this.dialect.takesTools;
  }

  /** Sends one request. It gives a whole answer or throws `ModelError`, so that half a call is never run. */
  async request(prompt: Prompt, { maxOutputTokens, isTool, onDraft }: RequestOptions): Promise<Answer> {
    const { dialect } = this;
    const { baseUrl, apiKey, model } = this.endpoint;
    const request = { model, prompt, dialect, maxOutputTokens, source: `${dialect.api} ${baseUrl} ${model}` };
    this.#client ??= connect(this.endpoint);
    const client = await this.#client;
    const reader = dialect.api === 'chat' ? new AnswerReader() : new ResponsesReader();
    const draft = () => (this.#thinksWithoutOpeningTag && !reader.thoughts.sawBareCloser ? '' : reader.draft);
    const stop = new AbortController();
    const silence = this.#silence.start(() => stop.abort());
    const deadline = setTimeout(() => stop.abort(), MAX_STREAM_MS);
    try {
      await readInto(reader, await post(client, request, stop.signal), () => {
        silence.heard();
        onDraft?.(draft);
      });
    } catch (thrown) {
      // After the finish reason only the token count is left to lose.
      if (!reader.finished) {
        const error = stop.signal.aborted
          ? new ModelError('stalled', 'The server did not answer in time.')
          : modelErrorIn(thrown);
        const tool = error.complaint
          .match(/[\w.-]*\w/g)
          ?.map(toolNameIn)
          .find(isTool);
        const logged = error.reworded(withoutSecrets(error.message, apiKey, textOfPrompt(prompt)));
        throw Object.assign(logged, { partialText: draft(), tool, adjusted: this.#learnFrom(logged, request) });
      }
    } finally {
      silence.end();
      clearTimeout(deadline);
      stop.abort();
    }
    this.#thinksWithoutOpeningTag = reader.thoughts.sawBareCloser;
    if (dialect.api === 'responses' && this.#dialect.responses === 'untried') {
      this.#dialect = { ...this.#dialect, responses: 'proven' };
    }
    return reader.finish(request.source, sizeOfPrompt(prompt), isTool);
  }

  /** True if the request is worth sending again, as it will now be written. */
  #learnFrom(error: ModelError, { dialect, prompt }: ModelRequest): boolean {
    const { clock, warn } = this.services;
    // A quarter leaves room for the prompt, and for the next request of the same minute.
    if (error.allowance) this.outputLimit = Math.min(this.outputLimit, Math.ceil(error.allowance.limit / 4));
    const adjustment = adjustmentFor(error, dialect, prompt);
    if (!adjustment) return false;
    const { warning, ...change } = adjustment;
    this.#dialect = { ...this.#dialect, ...change };
    if (change.takesTools === false) this.#lostToolsAt = clock.now();
    if (warning) warn(`${this.endpoint.model} ${warning}`);
    return true;
  }
}

function post(client: OpenAI, request: ModelRequest, signal: AbortSignal): Promise<Response> {
  return request.dialect.api === 'chat'
    ? client.chat.completions.create(chatRequest(request), { signal }).asResponse()
    : client.responses.create(responsesRequest(request), { signal }).asResponse();
}

function modelErrorIn(error: unknown): ModelError {
  if (error instanceof ModelError) return error;
  return error instanceof Error && error.cause instanceof ModelError ? error.cause : networkError(error);
}
