import { z } from 'zod';
import { createScrubber } from '../../log.js';

export type Failure =
  | 'unavailable'
  | 'rate-limited'
  | 'quota'
  | 'unauthorized'
  | 'overflow'
  | 'no-tools'
  | 'rejected'
  | 'stalled'
  | 'interrupted';

export class ModelError extends Error {
  override name = 'ModelError';
  /** What the model had said when it failed. */
  partialText = '';

  constructor(
    readonly failure: Failure,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

const label = z.union([z.string(), z.number()]).nullish().catch(undefined);
const fault = z.object({ message: label, type: label, code: label });

/** Servers nest the error, wrap it in an array, give it flat or give a bare string. */
function faultIn(body: unknown): z.infer<typeof fault> {
  if (Array.isArray(body)) return faultIn(body[0]);
  if (typeof body !== 'object' || body === null) return { message: String(body ?? '') };
  if ('error' in body && body.error) return faultIn(body.error);
  const found = fault.parse(body);
  return { ...found, message: found.message ?? JSON.stringify(body) };
}

const OVERFLOW = /context[_ ](length|size|window)|maximum context|prompt is too long|input token count.*exceeds/i;
const NO_TOOLS = /(not|n't) support (tool|function)|tools? .*not supported|support tool use|auto-tool-choice|--jinja/i;
const NO_CREDIT = /insufficient[_ ](quota|credits?|balance)/i;

function failureOf(status: number | undefined, description: string): Failure {
  if (status === 402 || NO_CREDIT.test(description)) return 'quota';
  if (status === 429 || description.includes('rate_limit_exceeded')) return 'rate-limited';
  if (status === 413 || OVERFLOW.test(description)) return 'overflow';
  if (NO_TOOLS.test(description)) return 'no-tools';
  if (status === 401 || status === 403) return 'unauthorized';
  if (status === undefined || status === 408 || status === 409 || status >= 500) return 'unavailable';
  return 'rejected';
}

/** Reads an error that a server sent. One that came under HTTP 200 has no `status`, but may hold it as its code. */
export function serverError(body: unknown, status?: number, headers?: Headers): ModelError {
  const { message, type, code } = faultIn(body);
  const description = [status, type, code, message].filter(Boolean).join(' ');
  const failure = failureOf(status ?? (typeof code === 'number' ? code : undefined), description);
  const seconds = Number(headers?.get('retry-after') ?? Number.NaN);
  return new ModelError(failure, description, seconds >= 0 ? seconds * 1000 : undefined);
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
