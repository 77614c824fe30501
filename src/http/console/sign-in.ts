import oauth2, { type OAuth2Namespace } from '@fastify/oauth2';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { MINUTE, SECOND, toSeconds } from '../../clock.js';
import type { Core } from '../../gate/core.js';
import { HttpError, snowflake } from '../../sdk/route.js';
import { type Identity, LIFETIMES, offersDiscordSignIn, openSession, revokeSessions, spendLink } from '../sessions.js';
import type { Http, Web } from '../web.js';
import { sessionCookie } from './signed-in.js';

const PATIENCE = 10 * SECOND;
const config = { rateLimit: { max: 30, timeWindow: MINUTE } };

const discordUser = z.object({ id: snowflake, username: z.string(), global_name: z.string().nullish() });
const discordServers = z.array(z.object({ id: snowflake }));

/** The token serves these two questions and is not kept. */
async function identify(apiUrl: string, token: string): Promise<Identity> {
  const ask = async (path: string) => {
    const init = { headers: { authorization: `Bearer ${token}` }, signal: AbortSignal.timeout(PATIENCE) };
    const response = await fetch(`${apiUrl}/v10${path}`, init);
    if (!response.ok) throw new Error(`Discord answered ${path} with ${response.status}`);
    return response.json();
  };
  const [me, servers] = await Promise.all([ask('/users/@me'), ask('/users/@me/guilds')]);
  const { id, username, global_name } = discordUser.parse(me);
  return { user: { id, name: global_name ?? username }, serverIds: discordServers.parse(servers).map(({ id }) => id) };
}

async function admit(core: Core, identity: Identity, { session }: FastifyRequest, reply: FastifyReply) {
  if (session) await revokeSessions(core, { id: session.id });
  const { name, options } = sessionCookie(core.config);
  reply.setCookie(name, await openSession(core, identity), { ...options, maxAge: toSeconds(LIFETIMES.session) });
  core.log.info({ requestId: reply.request.id, userId: identity.user.id }, 'Signed in to the console');
  return reply.redirect(`${core.config.PUBLIC_URL ?? ''}/`);
}

/** A browser is sent to the sign-in page, which explains `error.code`. A program gets the error itself. */
function turnAway({ config, log }: Core, error: HttpError, reply: FastifyReply) {
  if (!reply.request.headers.accept?.includes('text/html')) throw error;
  log.info({ requestId: reply.request.id, code: error.code }, 'Refused a sign-in');
  return reply.redirect(`${config.PUBLIC_URL ?? ''}/#/sign-in?trouble=${error.code}`);
}

async function discordRoutes(http: Http, core: Core): Promise<void> {
  const { DISCORD_API_URL: apiUrl, DISCORD_CLIENT_ID: id = '', DISCORD_CLIENT_SECRET: secret = '' } = core.config;
  const { options } = sessionCookie(core.config);
  const stateCookie = `${options.secure ? '__Host-' : ''}portner-state`;
  await http.register(oauth2, {
    name: 'oauth2Discord',
    scope: ['identify', 'guilds'],
    credentials: {
      client: { id, secret },
      auth: { tokenHost: apiUrl, tokenPath: `${apiUrl}/oauth2/token`, authorizePath: `${apiUrl}/oauth2/authorize` },
      http: { timeout: PATIENCE },
    },
    callbackUri: `${core.config.PUBLIC_URL}/auth/callback`,
    redirectStateCookieName: stateCookie,
    cookie: { ...options, maxAge: toSeconds(LIFETIMES.link) },
  });
  const discord = http.getDecorator<OAuth2Namespace>('oauth2Discord');

  http.get('/auth/login', { config, schema: { summary: 'Sends the browser to Discord' } }, async (request, reply) =>
    reply.redirect(await discord.generateAuthorizationUri(request, reply)),
  );

  const querystring = z.object({ code: z.string().max(200).optional(), state: z.string().max(200).optional() });
  const schema = { summary: 'Where Discord sends the browser back', querystring };
  http.get('/auth/callback', { config, schema }, async (request, reply) => {
    const { code, state } = request.query;
    if (!state || state !== request.cookies[stateCookie]) {
      const message = 'This sign-in has lapsed, or began in another browser. Start again at /auth/login.';
      return turnAway(core, new HttpError(403, message, 'bad_state'), reply);
    }
    if (!code) return turnAway(core, new HttpError(401, 'Signing in was cancelled at Discord.', 'cancelled'), reply);
    const identity = await discord
      .getAccessTokenFromAuthorizationCodeFlow(request, reply)
      .then(({ token }) => identify(apiUrl, token.access_token))
      .catch((err) => core.log.warn({ err, requestId: request.id }, 'Discord did not confirm a sign-in'));
    if (identity) return admit(core, identity, request, reply);
    const message = 'Discord did not confirm the sign-in. Try again; if it lasts, check DISCORD_CLIENT_SECRET.';
    return turnAway(core, new HttpError(401, message, 'not_confirmed'), reply);
  });
}

export async function signInRoutes(http: Http, { core }: Web): Promise<void> {
  const hasDiscord = offersDiscordSignIn(core.config);
  const ways = { summary: 'How one can sign in', response: { 200: z.object({ discord: z.boolean() }) } };
  http.get('/auth/ways', { schema: ways }, () => ({ discord: hasDiscord }));

  const link = { summary: 'Spends a single-use link', querystring: z.object({ token: z.string().max(200) }) };
  http.get('/auth/link', { config, schema: link }, async (request, reply) => {
    const identity = await spendLink(core, request.query.token);
    if (identity) return admit(core, identity, request, reply);
    const message = 'This link has lapsed or has been used. Run `portner console` for a new one.';
    return turnAway(core, new HttpError(401, message, 'spent_link'), reply);
  });

  if (hasDiscord) return discordRoutes(http, core);
  http.get('/auth/login', { config, schema: { hide: true } }, (_, reply) => {
    const message = 'Discord sign-in is not set up. Run `portner console` at the machine for a link.';
    return turnAway(core, new HttpError(404, message, 'no_discord'), reply);
  });
}
