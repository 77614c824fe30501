import { SECOND } from '../clock.js';
import type { Config } from '../config.js';
import type { BuiltInSkill } from '../sdk/built-in.js';
import { SetupError } from '../setup-error.js';
import { apiRoutes } from './api.js';
import { mountConsole } from './console/mount.js';
import { createHttp } from './instance.js';
import { listenFaults } from './listen-faults.js';
import { loadRoutes } from './skill-routes.js';
import type { Http, Web } from './web.js';

const GRACE = 5 * SECOND;

export interface Listening {
  /** Where it listens, as this machine reaches it. */
  url: string;
  /** Takes no new requests, and finishes those under way. */
  close(): Promise<void>;
}

function explained(error: NodeJS.ErrnoException, config: Config): Error {
  const faults: Partial<Record<string, string>> = listenFaults(config);
  const cause = faults[error.syscall === 'getaddrinfo' ? 'EADDRNOTAVAIL' : (error.code ?? '')];
  return cause ? new SetupError(cause) : error;
}

/** A connection that never sends a request, such as a browser's spare one, would hold the server open for ever. */
async function close(http: Http): Promise<void> {
  const impatience = setTimeout(() => http.server.closeAllConnections(), GRACE);
  await http.close();
  clearTimeout(impatience);
}

export async function serveHttp(bot: Omit<Web, 'skillRoutes'>, skills: readonly BuiltInSkill[]): Promise<Listening> {
  const web = { ...bot, skillRoutes: await loadRoutes(bot.core, skills) };
  const { HOST: host, PORT: port } = web.core.config;
  const http = createHttp(web.core);
  apiRoutes(http, web);
  http.register(async (scope: Http) => mountConsole(scope, web));

  let description: Promise<object> | undefined;
  http.get('/openapi.json', () => {
    description ??= import('./openapi.js').then(({ describeRoutes }) => describeRoutes(web));
    return description;
  });

  const url = await http.listen({ host, port }).catch((error) => {
    throw explained(error, web.core.config);
  });
  web.core.log.info(`The API listens at ${url}`);
  return { url, close: () => close(http) };
}
