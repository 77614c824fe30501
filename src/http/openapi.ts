import { readFileSync } from 'node:fs';
import swagger from '@fastify/swagger';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { shipped } from '../paths.js';
import { apiRoutes } from './api.js';
import { consoleRoutes } from './console/routes.js';
import { sessionCookie } from './console/signed-in.js';
import { errorBody } from './errors.js';
import { createHttp } from './instance.js';
import type { Http, Web } from './web.js';

/** Reads the routes off an instance that never listens, so that the serving one need not load the generator. */
export async function describeRoutes(web: Web): Promise<object> {
  const { version, description } = JSON.parse(readFileSync(shipped('package.json'), 'utf8'));
  const http = createHttp(web.core);
  await http.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Portner', version, description },
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer' },
          session: { type: 'apiKey', in: 'cookie', name: sessionCookie(web.core.config).name },
        },
      },
    },
    transform: ({ schema, ...route }) =>
      jsonSchemaTransform({
        ...route,
        schema: { ...schema, response: { ...(schema?.response as object), default: errorBody } },
      }),
  });
  apiRoutes(http, web);
  await http.register((scope: Http) => consoleRoutes(scope, web));
  await http.ready();
  return http.swagger();
}
