import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { chunksOf, completionOf, protocolFault } from './model-protocol.js';
import { eventsOf, responsesFault } from './model-responses.js';

export { chunk, DONE, messageText, offeredTools, promptText, toolResults } from './model-protocol.js';
export { eventsOf, responseOf, textEvent } from './model-responses.js';

/** A grey PNG of one pixel. */
export const PICTURE = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
  'base64',
);

/** An answer that calls one tool. `input` may be a string, to send broken JSON. */
export const call = (name, input = {}) => ({ calls: [{ name, input }] });

/** An answer that is an HTTP error in OpenAI's shape. */
export const failure = (status, message = 'Something went wrong', more = {}) => ({
  status,
  body: { error: { message, ...more } },
});

/** As an answer or among `chunks`: the server goes silent and keeps the connection open. */
export const STALL = new Promise(() => {});

/** Among `chunks`: the connection breaks. */
export const HANG_UP = Symbol('hang up');

/**
 * An OpenAI-compatible server on loopback, with chat completions and the Responses API. An answer is one of:
 *
 * - `'some text'`, or `{ text, calls: [{ name, input }] }`
 * - `{ status, body, headers }`: sent as JSON
 * - `{ chunks }`: a stream, where an object is an event, a string is sent as it is and a promise is waited for
 * - a promise of an answer, or a function from the request to one
 */
export class ModelStandIn {
  /** The base URL, for `OPENAI_BASE_URL`. */
  url = '';
  /** The bodies of the requests for an answer, oldest first, their headers, and whether each was `chat` or `responses`. */
  requests = [];
  headers = [];
  apis = [];
  imageRequests = [];
  imageHeaders = [];
  /** False answers `/responses` with a 404. */
  servesResponses = true;
  /** The answer to `/models`. */
  models = { body: { object: 'list', data: [{ id: 'stand-in' }] } };
  /** What was refused for breaking the protocol. A sound client leaves this empty. */
  faults = [];

  #next = [];
  #standing = 'Hello from the model.';
  #image = { status: 200, body: { data: [{ b64_json: PICTURE.toString('base64') }] } };
  #callCount = 0;
  #server = createServer((request, response) => this.#route(request, response));

  static async start() {
    const model = new ModelStandIn();
    await once(model.#server.listen(0, '127.0.0.1'), 'listening');
    model.url = `http://127.0.0.1:${model.#server.address().port}/v1`;
    return model;
  }

  async stop() {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }

  get lastRequest() {
    return this.requests.at(-1);
  }

  /** Gives these answers to the next requests, one each, in place of any that were left. */
  next(...answers) {
    this.#next = answers;
  }

  /** Gives this answer whenever `next` has none left. */
  always(answer) {
    this.#standing = answer;
  }

  /** Answers `/images/generations` with `{ status, body }`, a promise or a function, in place of `PICTURE`. */
  draws(answer) {
    this.#image = answer;
  }

  async #route(request, response) {
    const route = `${request.method} ${request.url}`;
    if (route === 'GET /v1/models') return sendJson(response, this.models);
    if (route === 'POST /v1/chat/completions') return this.#answer('chat', request, response);
    if (route === 'POST /v1/responses') return this.#answer('responses', request, response);
    if (route === 'POST /v1/images/generations') return this.#draw(request, response);
    sendJson(response, failure(404, `Unknown route: ${route}`));
  }

  async #answer(api, request, response) {
    const body = await json(request);
    this.requests.push(body);
    this.headers.push(request.headers);
    this.apis.push(api);
    if (api === 'responses' && !this.servesResponses) return sendJson(response, failure(404, 'Unknown route'));
    const fault = api === 'chat' ? protocolFault(body) : responsesFault(body);
    if (fault) return this.#refuse(fault, response);

    const scripted = await settle(this.#next.shift() ?? this.#standing, body);
    const answer = typeof scripted === 'string' ? { text: scripted } : scripted;
    if (answer.body) return sendJson(response, answer);
    if (answer.chunks) return sendStream(response, answer.chunks);
    const calls = (answer.calls ?? []).map((made) => ({ id: `call_${++this.#callCount}`, ...made }));
    if (api === 'responses') return sendStream(response, eventsOf({ ...answer, calls }, body));
    if (body.stream) return sendStream(response, chunksOf({ ...answer, calls }, body));
    sendJson(response, { body: completionOf({ ...answer, calls }) });
  }

  async #draw(request, response) {
    const body = await json(request);
    this.imageHeaders.push(request.headers);
    this.imageRequests.push(body);
    if (!body.prompt) return this.#refuse("'prompt' is required", response);
    if (body.model?.startsWith('gpt-image') && body.response_format) {
      return this.#refuse("Unknown parameter: 'response_format'", response);
    }
    sendJson(response, await settle(this.#image, body));
  }

  #refuse(fault, response) {
    this.faults.push(fault);
    sendJson(response, failure(400, fault, { type: 'invalid_request_error' }));
  }
}

const settle = (answer, request) => (typeof answer === 'function' ? answer(request) : answer);

function sendJson(response, { status = 200, body, headers = {} }) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

async function sendStream(response, chunks) {
  response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
  for (const part of chunks) {
    if (part === HANG_UP) return response.destroy();
    if (part instanceof Promise) await part;
    else {
      const text = typeof part === 'string' ? part : `data: ${JSON.stringify(part)}\n\n`;
      await new Promise((written) => response.write(text, written));
    }
  }
  response.end();
}
