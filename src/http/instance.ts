import { type FastifyError, type FastifyServerOptions, fastify } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { SECOND } from '../clock.js';
import type { Core } from '../gate/core.js';
import { shortId } from '../ids.js';
import { HttpError } from '../sdk/route.js';
import { sendError } from './errors.js';
import type { Http } from './web.js';

const MAX_BODY_BYTES = 256 * 1024;

const run = shortId().slice(0, 8);
let requests = 0;

function validatorFor({ schema }: { schema: z.ZodType }) {
  return (given: unknown) => {
    const { data, error } = schema.safeParse(given);
    if (!error) return { value: data };
    const faults = error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
    return { error: new HttpError(400, faults.join('; ')) };
  };
}

/** Given here, they keep Fastify from loading its JSON Schema compilers. Response schemas only type and document. */
const schemaController = {
  compilersFactory: { buildValidator: () => validatorFor, buildSerializer: () => () => JSON.stringify },
} as unknown as FastifyServerOptions['schemaController'];

/** A Fastify with no routes yet, whose every error has the one shape. */
export function createHttp(core: Core, options: FastifyServerOptions = {}): Http {
  const http = fastify({
    ...options,
    schemaController,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 30 * SECOND,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1000 },
    genReqId: () => `${run}-${++requests}`,
    frameworkErrors: (error, request, reply) => void sendError(core, error, request, reply),
  });
  http.setErrorHandler<FastifyError>((error, request, reply) => sendError(core, error, request, reply));
  http.setNotFoundHandler(() => {
    throw new HttpError(404, 'There is no such route. /openapi.json lists them.');
  });
  return http.withTypeProvider<ZodTypeProvider>();
}
