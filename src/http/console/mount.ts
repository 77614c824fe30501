import { createHttp } from '../instance.js';
import type { Http, Web } from '../web.js';

const ADDRESSES = ['/', '/assets/*', '/auth/*', '/api/me', '/api/servers/*', '/api/operator/*'];

async function build(web: Web): Promise<Http> {
  const { consoleRoutes } = await import('./routes.js');
  // Rate limits go by address, and behind a proxy everyone would share the proxy's.
  const trustProxy = web.core.config.PUBLIC_URL ? 'loopback, uniquelocal' : false;
  // A link checker's HEAD must not spend a sign-in link.
  const http = createHttp(web.core, { trustProxy, exposeHeadRoutes: false });
  await consoleRoutes(http, web);
  await http.ready();
  return http;
}

/**
 * Hands the console's addresses to a Fastify of its own, made at the first request. Its plugins then cost the API
 * no time, and a bot whose console nobody opens no memory.
 */
export function mountConsole(http: Http, web: Web): void {
  let built: Promise<Http> | undefined;
  http.addHook('onRequest', async (request, reply) => {
    built ??= build(web);
    const inner = await built;
    reply.hijack();
    inner.routing(request.raw, reply.raw);
  });
  http.addHook('onClose', async () => (await built)?.close());
  for (const address of ADDRESSES) http.all(address, () => undefined);
}
