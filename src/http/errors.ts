import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { DirectoryUnavailable } from '../access/directory.js';
import type { Core } from '../gate/core.js';
import type { Language } from '../language.js';
import { Forbidden, Problem } from '../sdk/errors.js';
import { HttpError } from '../sdk/route.js';
import { readLanguage } from '../sdk/server-settings.js';
import { databaseAnswers } from './health.js';

export const errorBody = z.object({
  error: z.object({ code: z.string(), message: z.string(), requestId: z.string() }),
});

export function languageOf({ headers }: FastifyRequest): Language | undefined {
  return readLanguage(/^\w+/.exec(headers['accept-language'] ?? '')?.[0] ?? '');
}

const UNEXPECTED = {
  en: 'Something went wrong. The log has the cause under this request id.',
  nb: 'Noe gikk galt. Årsaken står i loggen, under id-en til denne forespørselen.',
};

async function asHttpError(core: Core, error: FastifyError | HttpError, language: Language = 'en'): Promise<HttpError> {
  if (error instanceof HttpError) return error;
  if (error instanceof Problem) return new HttpError(error instanceof Forbidden ? 403 : 400, error.words[language]);
  if (error instanceof DirectoryUnavailable) {
    return new HttpError(503, 'Discord does not answer. Try again in a moment.', 'discord_unavailable');
  }
  if (error.code?.startsWith('FST_') && error.statusCode && error.statusCode < 500) {
    return new HttpError(error.statusCode, error.message);
  }
  return (await databaseAnswers(core))
    ? new HttpError(500, UNEXPECTED[language])
    : new HttpError(503, 'The database does not answer. Try again in a moment.', 'database_unavailable');
}

export async function sendError(
  core: Core,
  error: FastifyError | HttpError,
  request: FastifyRequest,
  reply: FastifyReply,
) {
  const { statusCode: status, code, message } = await asHttpError(core, error, languageOf(request));
  // The route's pattern, since an address may hold a secret.
  const route = `${request.method} ${request.routeOptions.url}`;
  const entry = { requestId: request.id, route, userId: request.session?.user.id, status, code };
  if (status >= 500) core.log.error({ ...entry, err: error }, 'An HTTP request failed');
  else if (status === 401 || status === 403) core.log.info(entry, 'Refused an HTTP request');
  return reply
    .code(status)
    .type('application/json')
    .send({ error: { code, message, requestId: request.id } });
}
