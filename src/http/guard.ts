import type { IncomingMessage } from 'node:http';
import type { onRequestHookHandler } from 'fastify';
import type { Config } from '../config.js';
import { HttpError } from '../sdk/route.js';
import { isSameSecret } from './secrets.js';

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const LOOPBACK_PEER = /^(::1$|(::ffff:)?127\.)/;
const FORWARDING = /^(forwarded|via|x-forwarded|x-original-|(x-real|x-client|true-client|cf-connecting)-ip)/;

/** From a program on this machine: not through a proxy, and not from a web page of another site. */
function isDirect({ headers, socket }: IncomingMessage): boolean {
  const { host = '', origin } = headers;
  return (
    LOOPBACK_PEER.test(socket.remoteAddress ?? '') &&
    LOOPBACK_HOST.test(host) &&
    (origin === undefined || origin === `http://${host}`) &&
    !Object.keys(headers).some((name) => FORWARDING.test(name))
  );
}

function objection({ API_TOKEN, PUBLIC_URL }: Config, request: IncomingMessage): string | undefined {
  if (API_TOKEN) {
    const given = /^bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    return isSameSecret(given, API_TOKEN) ? undefined : 'Send API_TOKEN in the header "Authorization: Bearer <token>".';
  }
  if (PUBLIC_URL) return 'The API is closed, since PUBLIC_URL is set. Set API_TOKEN and send it as a bearer token.';
  return isDirect(request) ? undefined : 'Without API_TOKEN the API answers only direct requests from its own machine.';
}

export function apiGuard(config: Config): onRequestHookHandler {
  return (request, reply, done) => {
    const refusal = objection(config, request.raw);
    if (!refusal) return done();
    reply.header('www-authenticate', 'Bearer');
    done(new HttpError(401, refusal));
  };
}
