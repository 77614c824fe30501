import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import rateLimit from '@fastify/rate-limit';
import files from '@fastify/static';
import { MINUTE } from '../../clock.js';
import { shipped } from '../../paths.js';
import { HttpError } from '../../sdk/route.js';
import { findSession } from '../sessions.js';
import type { Http, Web } from '../web.js';
import { meRoutes } from './me.js';
import { operatorRoutes } from './operator.js';
import { serverRoutes } from './servers.js';
import { signInRoutes } from './sign-in.js';
import { demandSession, sessionCookie } from './signed-in.js';

const [SELF, NONE] = ["'self'", "'none'"];

const contentSecurityPolicy = {
  useDefaults: false,
  directives: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    formAction: SELF,
    baseUri: NONE,
    frameAncestors: NONE,
  },
};

/** Some clients name a JSON body also where they send none. */
function allowEmptyJson(http: Http): void {
  const parse = http.getDefaultJsonParser('error', 'error');
  http.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) =>
    body ? parse(request, body, done) : done(null),
  );
}

/** The console's page, and the routes that it calls. */
export async function consoleRoutes(http: Http, web: Web): Promise<void> {
  const { core } = web;
  const { name, options } = sessionCookie(core.config);
  await http.register(helmet, { contentSecurityPolicy, hsts: options.secure && { includeSubDomains: false } });
  await http.register(files, { root: shipped('dist', 'console'), suppressWarning: true });

  await http.register(async (dynamic: Http) => {
    await dynamic.register(cookie);
    allowEmptyJson(dynamic);
    dynamic.decorateRequest('session');
    dynamic.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store');
      const secret = request.cookies[name];
      if (secret) request.session = await findSession(core, secret);
    });
    await dynamic.register(rateLimit, {
      max: 600,
      timeWindow: MINUTE,
      keyGenerator: ({ session, ip }) => session?.user.id ?? ip,
      errorResponseBuilder: (_, { after }) => new HttpError(429, `Too many requests. Try again in ${after}.`),
    });
    await signInRoutes(dynamic, web);

    await dynamic.register(async (signedIn: Http) => {
      signedIn.addHook('preParsing', async (request) => demandSession(core.config, request));
      signedIn.addHook('onRoute', (route) => {
        route.schema = { ...route.schema, security: [{ session: [] }] };
      });
      meRoutes(signedIn, web);
      serverRoutes(signedIn, web);
      await signedIn.register((operators: Http) => operatorRoutes(operators, web));
    });
  });
}
