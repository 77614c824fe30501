import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { FastifyBaseLogger, FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Core } from '../gate/core.js';
import type { Gate } from '../gate/gate.js';
import type { Transports } from '../runtime/transports.js';
import type { Route } from '../sdk/route.js';

/** What routes work with. */
export interface Web {
  core: Core;
  gate: Gate;
  transports: Transports;
  skillRoutes: readonly Route[];
}

/** Fastify, with schemas in zod. */
export type Http = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, ZodTypeProvider>;
