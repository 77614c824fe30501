import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Config } from '../../config.js';
import { HttpError } from '../../sdk/route.js';
import { isSameSecret } from '../secrets.js';
import type { Session } from '../sessions.js';

declare module 'fastify' {
  interface FastifyRequest {
    session?: Session;
  }
}

/** The console also shows the local chat, whose ids are not digits. */
export const anyId = z.string().regex(/^(\d{1,20}|local:[^\s,]{1,80})$/, 'must be a Discord id: up to 20 digits');

export const done = { 200: z.object({ ok: z.literal(true) }) };
export const OK = { ok: true } as const;

export function sessionCookie({ PUBLIC_URL }: Config) {
  const secure = !!PUBLIC_URL?.startsWith('https:');
  return {
    name: secure ? '__Host-portner' : 'portner',
    options: { path: '/', httpOnly: true, sameSite: 'lax', secure } as const,
  };
}

export function sessionOf({ session }: FastifyRequest): Session {
  if (session) return session;
  throw new HttpError(401, 'Sign in first.');
}

function isOwnOrigin({ PUBLIC_URL }: Config, { headers: { origin, host } }: FastifyRequest): boolean {
  if (origin === undefined) return true;
  return URL.canParse(origin) && [host, PUBLIC_URL && new URL(PUBLIC_URL).host].includes(new URL(origin).host);
}

/** Every request needs a session, and one that can change something must also come from the console's own page. */
export function demandSession(config: Config, request: FastifyRequest): void {
  const { csrfToken } = sessionOf(request);
  if (request.method === 'GET') return;
  if (isSameSecret(request.headers['x-csrf-token'], csrfToken) && isOwnOrigin(config, request)) return;
  throw new HttpError(403, 'Send the csrfToken of /api/me in x-csrf-token, from the console itself.', 'csrf');
}
