import { z } from 'zod';
import { createScrubber } from '../../log.js';

export type Failure =
  | 'unavailable'
  | 'rate-limited'
  | 'quota'
  | 'unauthorized'
  | 'overflow'
  /** One request is more than the server allows in a minute, so waiting never helps. */
  | 'too-large'
  | 'no-tools'
  /** The server checked the model's call, and rejected it. */
  | 'bad-call'
  /** The provider's content filter stopped the prompt. */
  | 'filtered'
  | 'rejected'
  | 'stalled'
  | 'interrupted'
  | 'empty';

interface Details {
  status?: number;
  retryAfterMs?: number;
  complaint?: string;
}

export class ModelError extends Error {
  override name = 'ModelError';
  /** What the model had said when it failed. */
  partialText = '';
  /** The tool that the server's complaint names. */
  tool: string | undefined;
  /** The request will be written in another way from now on, and so is worth sending again. */
  adjusted = false;
  readonly status: number | undefined;
  readonly retryAfterMs: number | undefined;
  readonly #complaint: string;

  constructor(
    readonly failure: Failure,
    message: string,
    { status, retryAfterMs, complaint = message }: Details = {},
  ) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
    this.#complaint = complaint;
  }

  /** All that the server said. It may quote the key or the prompt, so it is only for matching. */
  get complaint(): string {
    return this.#complaint;
  }

  /** For a request that is too large: the tokens allowed in a minute, and how many more it asked for. */
  get allowance(): { limit: number; excess: number } | undefined {
    return this.failure === 'too-large' ? allowanceIn(this.#complaint) : undefined;
  }

  reworded(message: string): ModelError {
    return new ModelError(this.failure, message, this);
  }
}

function allowanceIn(complaint: string) {
  const [limit, requested] = [/\blimit:? (\d[\d,]*)/i, /\brequested:? (\d[\d,]*)/i].map((pattern) =>
    Number(pattern.exec(complaint)?.[1]?.replaceAll(',', '')),
  );
  return limit && requested && requested > limit ? { limit, excess: requested - limit } : undefined;
}

const label = z.union([z.string(), z.number()]).nullish().catch(undefined);
const fault = z.object({
  message: label,
  type: label,
  code: label,
  param: label,
  failed_generation: label,
  metadata: z.object({ raw: z.unknown().optional(), provider_name: label }).nullish().catch(undefined),
});
type Fault = z.infer<typeof fault>;

const describe = ({ type, code, message }: Fault) => [type, code, message].filter(Boolean).join(' ');

function parsedIfJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** Servers nest the error, wrap it in an array, give it flat or give a bare string. A gateway wraps its provider's. */
function faultIn(body: unknown): Fault {
  if (Array.isArray(body)) return faultIn(body[0]);
  if (typeof body !== 'object' || body === null) return { message: String(body ?? '') };
  if ('error' in body && body.error) return faultIn(body.error);
  const found = fault.parse(body);
  if (!found.metadata?.raw) return { ...found, message: found.message ?? JSON.stringify(body) };
  const cause = faultIn(parsedIfJson(found.metadata.raw));
  const message = `${found.metadata.provider_name ?? 'The provider'}: ${describe(cause)}`;
  return { ...cause, type: undefined, code: found.code, message };
}

const OVERFLOW = /context[_ ](length|size|window)|maximum context|prompt is too long|input token count.*exceeds/i;
const NO_TOOLS = /(not|n't) support (tool|function)|tools? .*not supported|support tool use|auto-tool-choice|--jinja/i;
const NO_CREDIT = /insufficient[_ ](quota|credits?|balance)/i;
const BAD_CALL = /tool_use_failed|output_parse_failed|tool call validation failed/i;
const FILTERED = /content_filter|content_policy_violation|ResponsibleAIPolicyViolation|(input|prompt) was flagged/i;

function failureOf(status: number | undefined, description: string): Failure {
  if (BAD_CALL.test(description)) return 'bad-call';
  if (status === 402 || NO_CREDIT.test(description)) return 'quota';
  if (status === 429 || description.includes('rate_limit_exceeded')) {
    return status === 413 || allowanceIn(description) ? 'too-large' : 'rate-limited';
  }
  if (status === 413 || OVERFLOW.test(description)) return 'overflow';
  if (FILTERED.test(description)) return 'filtered';
  if (NO_TOOLS.test(description)) return 'no-tools';
  if (status === 401 || status === 403) return 'unauthorized';
  if (status === undefined || status === 408 || status === 409 || status >= 500) return 'unavailable';
  return 'rejected';
}

/** Reads an error that a server sent. One that came under HTTP 200 has no `status`, but may show it by its code or type. */
export function serverError(body: unknown, status?: number, headers?: Headers): ModelError {
  const found = faultIn(body);
  const { code, type, param, failed_generation } = found;
  const description = [status, describe(found)].filter(Boolean).join(' ');
  const implied = typeof code === 'number' ? code : type === 'invalid_request_error' ? 400 : undefined;
  const seconds = Number(headers?.get('retry-after') ?? Number.NaN);
  return new ModelError(failureOf(status ?? implied, description), description, {
    status,
    retryAfterMs: seconds >= 0 ? seconds * 1000 : undefined,
    complaint: [description, param && `param: ${param}`, failed_generation].filter(Boolean).join('\n'),
  });
}

/** A network error keeps its reason, such as ECONNREFUSED, at the end of a chain of causes. */
export function networkError(error: unknown): ModelError {
  if (!(error instanceof Error)) return new ModelError('unavailable', String(error));
  if (error.cause) return networkError(error.cause);
  return new ModelError('unavailable', error.message || ('code' in error ? String(error.code) : error.name));
}

const MAX_CAUSE_LENGTH = 300;
const QUOTE_LENGTH = 16;

/** Makes a server's complaint fit for a log: servers quote both the key and the prompt back. */
export function withoutSecrets(cause: string, apiKey: string | undefined, privateText: string): string {
  const keyless = createScrubber({ OPENAI_API_KEY: apiKey })(cause).slice(0, MAX_CAUSE_LENGTH);
  for (let start = 0; start + QUOTE_LENGTH <= keyless.length; start++) {
    if (privateText.includes(keyless.slice(start, start + QUOTE_LENGTH))) return `${keyless.slice(0, start)}…`;
  }
  return keyless;
}
