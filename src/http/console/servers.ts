import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isLocal, membersAmong } from '../../access/directory.js';
import { isTemporaryAdmin, ownerOf } from '../../access/resolve.js';
import type { Request } from '../../gate/caller.js';
import type { Core } from '../../gate/core.js';
import type { Outcome } from '../../gate/outcome.js';
import { allows } from '../../registry/permitted.js';
import { Forbidden } from '../../sdk/errors.js';
import { wordsOf } from '../../sdk/reply.js';
import { HttpError } from '../../sdk/route.js';
import { languageOf } from '../errors.js';
import type { Http, Web } from '../web.js';
import { domainOf, enterServer } from './domain.js';
import { anyId, sessionOf } from './signed-in.js';
import { named, type OutcomeView, outcomeView, type ServerView, serverView } from './views.js';

const MAX_PEOPLE = 50;

/** The one answer for what is another's, hidden, or not there at all, so that a guessed id reveals nothing. */
const notAdministered = () =>
  new Forbidden({
    en: 'You have no access to that server or channel.',
    nb: 'Du har ikke tilgang til den serveren eller kanalen.',
  });

const params = z.object({ serverId: anyId });
type InServer = FastifyRequest<{ Params: z.output<typeof params> }>;

async function administeredBy(core: Core, request: InServer) {
  const entry = await enterServer(core, request.params.serverId, sessionOf(request).user);
  const domain = entry && (await domainOf(core, entry));
  if (!entry || !domain?.channels.length) throw notAdministered();
  return { ...entry, ...domain };
}

async function describeServer(core: Core, request: InServer): Promise<ServerView> {
  const { server, facts, standing, catalog, channels, categories } = await administeredBy(core, request);
  const actions = catalog.actions.map(({ name }) => name);
  const abilities = channels.map(({ viewer, permissions }) =>
    [...permissions, ...actions.filter((name) => allows(viewer, name))].join(' '),
  );
  const distinct = [...new Set(abilities)];
  return {
    id: server.id,
    name: server.name,
    ownerId: ownerOf(facts.policy, server.ownerId),
    serverWide: standing.serverWide,
    temporary: isTemporaryAdmin(facts),
    discordRoles: server.roles.map(({ id, name }) => ({ id, name })),
    categories: categories.map(({ id, name, viewer }) => ({ id, name, role: viewer.standing.role })),
    channels: channels.map(({ id, name, categoryId, viewer }, i) => {
      const { role } = viewer.standing;
      const temporary = isTemporaryAdmin(viewer.facts);
      return { id, name, categoryId, role, temporary, abilities: distinct.indexOf(abilities[i] ?? '') };
    }),
    abilities: distinct.map((names) => names.split(' ')),
    skills: catalog.skills.map(({ name, title, summary, actions }) => {
      return { name, title, summary, actions: actions.map((action) => action.name) };
    }),
  };
}

/** Who asks, and where. Like a message in Discord, it can only come from a channel that the person can see. */
async function requestIn(core: Core, request: InServer, channelId: string): Promise<Request> {
  const entry = await enterServer(core, request.params.serverId, sessionOf(request).user);
  const place = entry && (await core.directory.place(channelId));
  if (!entry || place?.serverId !== entry.server.id || !(await entry.visible([channelId])).has(channelId)) {
    throw notAdministered();
  }
  return { place, member: entry.member, via: 'console', canBePrivate: true, language: languageOf(request) };
}

const FAILURES = { invalid: 400, refused: 403, duplicate: 409, failed: 500 };

function answer({ status, reply: outgoing }: Outcome, reply: FastifyReply): OutcomeView {
  const text = wordsOf(outgoing);
  if (status !== 'done' && status !== 'needs confirmation') throw new HttpError(FAILURES[status], text);
  const { data = null, buttons = [], files = [] } = outgoing;
  reply.code(status === 'done' ? 200 : 202);
  const encoded = files.map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString('base64') }));
  return { status, text, data, buttons, files: encoded };
}

export function serverRoutes(http: Http, { core, gate }: Web): void {
  const overview = { summary: 'The channels that the person administers', params, response: { 200: serverView } };
  http.get('/api/servers/:serverId', { schema: overview }, (request) => describeServer(core, request));

  const people = {
    summary: "Members' names, by their ids or the start of a name",
    params,
    querystring: z.object({
      ids: z
        .string()
        .transform((ids) => ids.split(','))
        .pipe(z.array(anyId).max(MAX_PEOPLE))
        .optional(),
      name: z.string().trim().min(1).max(100).optional(),
    }),
    response: { 200: z.object({ people: z.array(named) }) },
  };
  http.get('/api/servers/:serverId/people', { schema: people }, async (request) => {
    const { server } = await administeredBy(core, request);
    const { ids = [], name } = request.query;
    const possible = ids.filter((id) => isLocal(id) === isLocal(server.id));
    const found = name
      ? (await core.directory.findMembers(server.id, name, { prefix: true })).filter(({ bot }) => !bot)
      : await membersAmong(core.directory, server.id, possible);
    return { people: found.slice(0, MAX_PEOPLE).map((each) => ({ id: each.id, name: each.name })) };
  });

  const response = { 200: outcomeView, 202: outcomeView };
  const call = {
    summary: 'Calls an action through the gate. 202 when it waits for Confirm',
    params: params.extend({ name: z.string().max(64) }),
    body: z.object({ channelId: anyId, input: z.record(z.string(), z.unknown()).optional() }),
    response,
  };
  http.post('/api/servers/:serverId/actions/:name', { schema: call }, async (request, reply) => {
    const { channelId, input } = request.body;
    const asking = await requestIn(core, request, channelId);
    return answer(await gate.call(asking, { action: request.params.name, input }), reply);
  });

  const body = z.object({ channelId: anyId, buttonId: z.string().max(100) });
  const press = { summary: 'Presses a button of an answer, such as Confirm', params, body, response };
  http.post('/api/servers/:serverId/buttons', { schema: press }, async (request, reply) => {
    const { channelId, buttonId } = request.body;
    return answer(await gate.press(await requestIn(core, request, channelId), buttonId), reply);
  });
}
