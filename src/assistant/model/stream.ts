import { EventSourceParserStream } from 'eventsource-parser/stream';
import type { AnswerReader } from './answer-reader.js';
import { ModelError } from './errors.js';

/** This ends a stream that never would, such as endless reasoning. */
const MAX_STREAM_LENGTH = 16_000_000;

// The SDK's own reader hides whether `[DONE]` came, and takes a JSON answer for an empty stream.
export async function readInto(reader: AnswerReader, response: Response, onChunk: () => void): Promise<void> {
  if (!response.body || /json|html/.test(response.headers.get('content-type') ?? '')) {
    reader.push(await response.text());
  } else {
    let length = 0;
    const events = response.body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
    for await (const { data } of events) {
      if (data.startsWith('[DONE]')) return reader.end();
      if (data !== '') reader.push(data);
      length += data.length;
      if (!reader.expectsMore) return;
      if (length > MAX_STREAM_LENGTH) throw new ModelError('stalled', 'The stream did not end.');
      onChunk();
    }
  }
  if (reader.finished) return;
  throw reader.blank
    ? new ModelError('empty', "The stream was empty. The prompt may be too long for the model's context.")
    : new ModelError('interrupted', 'The stream ended before the answer did.');
}

/** Times the silence of one model's requests. A server that takes one at a time is not silent while it answers an earlier one. */
export class SilenceWatch {
  readonly #requests: { timer: NodeJS.Timeout; begun: boolean }[] = [];

  constructor(private readonly limitMs: number) {}

  start(onSilence: () => void) {
    const request = { timer: setTimeout(onSilence, this.limitMs), begun: false };
    this.#requests.push(request);
    return {
      heard: () => {
        request.begun = true;
        request.timer.refresh();
        const later = this.#requests.slice(this.#requests.indexOf(request));
        for (const { timer, begun } of later) if (!begun) timer.refresh();
      },
      end: () => {
        clearTimeout(request.timer);
        this.#requests.splice(this.#requests.indexOf(request), 1);
      },
    };
  }
}
