import { buffer } from 'node:stream/consumers';
import { Refusal } from './limits.js';
import { Redirect } from './routes.js';

interface Fault {
  status?: number;
  /** Discord's error code. */
  code?: number;
  /** For a 429, in seconds. */
  retryAfter?: number;
  /** How many requests it hits. One by default. */
  times?: number;
  /** The request takes effect, and only its answer is the fault. */
  afterEffect?: boolean;
  /** The request waits for this, and goes on as usual unless `status` is set. */
  hold?: Promise<unknown>;
}

/** Codes that mean the bot built a request wrongly, whatever the state of the server. */
const MALFORMED = [50006, 50035, 40005];

export class Rest {
  /** Every request so far; `line` reads like 'POST /channels/1/messages'. */
  requests: { line: string; body?; status?: number }[] = [];
  /** Requests that broke Discord's limits, or took a route that does not exist. The stage fails a test that leaves any. */
  violations: string[] = [];
  #faults = [];
  #routes;

  constructor(handlers) {
    this.#routes = Object.entries(handlers).map(([route, handle]) => ({
      pattern: new RegExp(`^${route.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`),
      handle,
    }));
  }

  /** Makes requests whose line matches go wrong. Returns a function that ends the fault. */
  fail(line: RegExp, fault: Fault) {
    const planned = { line, times: 1, ...fault };
    this.#faults.push(planned);
    return () => {
      planned.times = 0;
    };
  }

  count(line: RegExp) {
    return this.requests.filter((request) => line.test(request.line)).length;
  }

  async serve(request, response) {
    // Another program on this machine may still be polling the port's previous holder.
    if (!/^\/(api|cdn)\/|^\/oauth2\//.test(request.url)) return response.writeHead(404).end();
    const call = await readCall(request).catch(() => undefined);
    if (!call) return response.destroy();
    const record = { line: call.line, body: call.body };
    this.requests.push(record);
    const fault = this.#faults.find(({ line, times }) => times > 0 && line.test(call.line));
    if (fault) fault.times--;
    if (fault?.hold) await fault.hold;
    if (fault?.afterEffect) this.#answer(call);
    const { status, body, headers } = fault?.status ? answerOfFault(fault) : this.#answer(call);
    record.status = status;
    if (body === undefined || Buffer.isBuffer(body)) return response.writeHead(status, headers).end(body);
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  }

  #answer(call) {
    try {
      const route = this.#routes.find(({ pattern }) => pattern.test(call.line));
      if (!route) throw new Error('the stand-in has no such route');
      const body = route.handle({ ...call, params: route.pattern.exec(call.line).groups });
      if (body instanceof Redirect) return { status: 302, headers: { location: body.location } };
      return { status: body === undefined ? 204 : 200, body };
    } catch (error) {
      const { status = 404, code = 0, message } = error;
      if (!(error instanceof Refusal) || MALFORMED.includes(code)) this.violations.push(`${call.line}: ${message}`);
      return { status, body: { code, message } };
    }
  }
}

function answerOfFault({ status, code = 0, retryAfter = 0.05 }: Fault) {
  if (status !== 429) return { status, body: { code, message: 'A planned fault' } };
  const body = { message: 'You are being rate limited.', retry_after: retryAfter, global: false };
  return { status, body, headers: { 'retry-after': String(retryAfter), 'x-ratelimit-scope': 'user' } };
}

async function readCall(request) {
  const { pathname, searchParams } = new URL(request.url, 'http://stand-in');
  const line = `${request.method} ${decodeURIComponent(pathname).replace(/^\/api(\/v10)?/, '')}`;
  const call = { line, query: searchParams, headers: request.headers, body: undefined, files: [] };
  const bytes = await buffer(request);
  const type = request.headers['content-type'] ?? '';
  if (bytes.length === 0) return call;
  if (type.includes('json')) return { ...call, body: JSON.parse(String(bytes)) };
  const fields = Object.fromEntries(await new Response(bytes, { headers: { 'content-type': type } }).formData());
  for (const file of Object.values(fields).filter((field) => typeof field !== 'string')) {
    call.files.push({ name: file.name, bytes: Buffer.from(await file.arrayBuffer()) });
  }
  return { ...call, body: fields.payload_json ? JSON.parse(fields.payload_json) : fields };
}
