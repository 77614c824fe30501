import { z } from 'zod';
import { profileOf } from '../../access/people.js';
import { ROLES } from '../../access/roles.js';
import { batches } from '../../db/database.js';
import type { Core } from '../../gate/core.js';
import { isOperator } from '../../operators/is-operator.js';
import { supportIn } from '../../operators/support.js';
import { revokeSessions, type Session } from '../sessions.js';
import type { Http, Web } from '../web.js';
import { domainOf, enterServer } from './domain.js';
import { done, OK, sessionCookie, sessionOf } from './signed-in.js';
import { type Me, meView } from './views.js';

/** Each server costs a question to Discord. Past this many, only those that the person was in at sign-in are asked. */
const FEW_SERVERS = 10;

async function administered(core: Core, { user, serverIds }: Session, supported?: string): Promise<Me['servers']> {
  const all = await core.directory.servers();
  const candidates =
    all.length > FEW_SERVERS && serverIds ? all.filter(({ id }) => id === supported || serverIds.includes(id)) : all;
  const summarise = async ({ id, name }: (typeof all)[number]) => {
    const entry = await enterServer(core, id, user);
    const channels = entry ? (await domainOf(core, entry)).channels : [];
    const role = ROLES.findLast((each) => channels.some(({ viewer }) => viewer.standing.role === each));
    return role ? [{ id, name, role, permissions: [...new Set(channels.flatMap((each) => each.permissions))] }] : [];
  };
  const servers: Me['servers'] = [];
  for (const batch of batches(candidates, FEW_SERVERS))
    servers.push(...(await Promise.all(batch.map(summarise))).flat());
  return servers.sort((a, b) => a.name.localeCompare(b.name));
}

export function meRoutes(http: Http, { core }: Web): void {
  const me = {
    summary: 'Who is signed in, and the servers where they administer something',
    response: { 200: meView },
  };
  http.get('/api/me', { schema: me }, async (request) => {
    const session = sessionOf(request);
    const { user, csrfToken } = session;
    const profile = await profileOf(core.database.read, user.id);
    const support = supportIn(profile, core.clock.now()) ?? null;
    return {
      user,
      operator: await isOperator(core, user.id),
      csrfToken,
      language: profile?.language ?? null,
      support,
      servers: await administered(core, session, support?.serverId),
    };
  });

  const body = z.object({ everywhere: z.boolean().optional() }).nullish();
  const logout = { summary: "Ends this session, or all of the person's", body, response: done };
  http.post('/auth/logout', { schema: logout }, async (request, reply) => {
    const { id, user } = sessionOf(request);
    await revokeSessions(core, request.body?.everywhere ? { userId: user.id } : { id });
    const { name, options } = sessionCookie(core.config);
    return reply.clearCookie(name, options).send(OK);
  });
}
