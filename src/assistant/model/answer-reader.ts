import { z } from 'zod';
import { CallJoiner, callDelta } from './calls.js';
import { ModelError, serverError } from './errors.js';
import { ReasoningJoiner, reasoningDelta } from './reasoning.js';
import { ThoughtFilter } from './thoughts.js';
import type { Answer, Tokens } from './types.js';
import { beforeAnyCall, extractWrittenCalls } from './written-calls.js';

/** Ten Discord messages. A model that says more is stuck in a loop. */
const MAX_ANSWER_LENGTH = 20_000;

const delta = reasoningDelta.extend({
  content: z.union([z.string(), z.array(z.object({ type: z.string(), text: z.string().optional() }))]).nullish(),
  refusal: z.string().nullish(),
  tool_calls: z.array(callDelta).nullish(),
  function_call: callDelta.shape.function,
});

/** A streamed chunk has `delta`; the answer of a server that ignores `stream` has `message`. */
const chunk = z.object({
  error: z.unknown().optional(),
  choices: z
    .array(
      z.object({
        delta: delta.nullish(),
        message: delta.nullish(),
        finish_reason: z.string().nullish(),
        error: z.unknown().optional(),
      }),
    )
    .nullish(),
  usage: z
    .object({ prompt_tokens: z.int().min(0), completion_tokens: z.int().min(0) })
    .nullish()
    .catch(undefined),
});

function parseChunk(json: string): z.infer<typeof chunk> {
  try {
    return chunk.parse([JSON.parse(json)].flat()[0]);
  } catch {
    throw new ModelError('rejected', 'The server sent no chat completion. Check that its base URL ends in /v1.');
  }
}

/** Builds one answer from a server's chunks. */
export class AnswerReader {
  readonly thoughts = new ThoughtFilter();
  readonly #calls = new CallJoiner();
  #finishReason: string | undefined;
  readonly #reasoning = new ReasoningJoiner();
  #hasWritten = false;
  protected tokens: Tokens | undefined;

  /** Whether the model said that it was done. A stream that ends before that was cut. */
  get finished(): boolean {
    return this.#finishReason !== undefined;
  }

  get overlong(): boolean {
    return this.thoughts.spoken.length > MAX_ANSWER_LENGTH;
  }

  get expectsMore(): boolean {
    return !this.overlong;
  }

  get blank(): boolean {
    return !this.#hasWritten && !this.tokens?.output && Object.keys(this.#reasoning.echo).length === 0;
  }

  /** What is safe to show so far. */
  get draft(): string {
    return beforeAnyCall(this.thoughts.spoken);
  }

  push(json: string): void {
    const { error, choices, usage } = parseChunk(json);
    const choice = choices?.[0];
    if (error || choice?.error || choice?.finish_reason === 'error') {
      throw serverError(error ?? choice?.error ?? 'The model failed in mid-answer.');
    }
    if (usage) this.tokens = { input: usage.prompt_tokens, output: usage.completion_tokens };
    if (choice?.delta) this.addDelta(choice.delta);
    else if (choice?.message) this.#addWhole(choice.message);
    if (choice?.finish_reason) this.#finishReason = choice.finish_reason;
  }

  /** For an end that no chunk gives the reason for. */
  end(reason = 'stop'): void {
    this.#finishReason ??= reason;
  }

  /** Calls count whatever the finish reason is: Gemini ends them with `stop`. */
  finish(source: string, promptLength: number, isTool: (name: string) => boolean): Answer {
    const spoken = this.thoughts.finish().slice(0, MAX_ANSWER_LENGTH).toWellFormed();
    const written = extractWrittenCalls(spoken, isTool);
    const calls = this.#calls.finish();
    return {
      text: written.text,
      calls: calls.length > 0 ? calls : written.calls,
      cutShort: this.overlong || this.#finishReason === 'length' || this.#finishReason === 'content_filter',
      blank: this.blank && this.#finishReason !== 'content_filter',
      tokens: this.tokens ?? { input: estimateTokens(promptLength), output: estimateTokens(spoken.length) },
      echo: this.#reasoning.echo,
      source,
    };
  }

  #addWhole(message: z.infer<typeof delta>): void {
    this.addDelta({ ...message, tool_calls: message.tool_calls?.map((call, index) => ({ ...call, index })) });
    this.end();
  }

  protected addDelta({ content, refusal, tool_calls, function_call, ...reasoning }: z.infer<typeof delta>): void {
    const parts = Array.isArray(content) ? content : [{ type: 'text', text: content || refusal }];
    const calls = tool_calls ?? (function_call ? [{ function: function_call }] : []);
    for (const { type, text } of parts) if (type === 'text' && text) this.thoughts.push(text);
    for (const call of calls) this.#calls.push(call);
    this.#reasoning.push(reasoning);
    this.#hasWritten ||= calls.length > 0 || parts.some(({ text }) => text);
  }
}

const estimateTokens = (characters: number) => Math.ceil(characters / 4);
