import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isOperator } from '../../operators/is-operator.js';
import { blockedPeople, setBlocked, storedOperators } from '../../operators/operators.js';
import { checkServers, hostedServers, linkServer } from '../../operators/organisations.js';
import { recoverServer } from '../../operators/recovery.js';
import { endSupport, MAX_SUPPORT_MINUTES, startSupport } from '../../operators/support.js';
import { Forbidden } from '../../sdk/errors.js';
import { signOutEverywhere } from '../sessions.js';
import type { Http, Web } from '../web.js';
import { describeRuntime } from './runtime.js';
import { anyId, done, OK, sessionOf } from './signed-in.js';
import { hostedView, platformView, runtimeView, supportView } from './views.js';

const reason = z.string().trim().min(1, 'give a reason').max(300);
const person = z.object({ userId: anyId });

const operatorOf = (request: FastifyRequest) => sessionOf(request).user.id;
const ok = (work: Promise<void>) => work.then(() => OK);

export async function operatorRoutes(http: Http, web: Web): Promise<void> {
  const { core } = web;

  http.addHook('preParsing', async (request) => {
    if (await isOperator(core, operatorOf(request))) return;
    throw new Forbidden({ en: 'Only an operator can do that.', nb: 'Det kan bare en operatør gjøre.' });
  });

  const runtime = { summary: 'Shards, model, queues, errors and limits', response: { 200: runtimeView } };
  http.get('/api/operator/runtime', { schema: runtime }, () => describeRuntime(web));

  const minutes = z.number().int().min(1).max(MAX_SUPPORT_MINUTES).default(MAX_SUPPORT_MINUTES);
  const support = {
    summary: 'Starts support mode in one server',
    body: z.object({ serverId: anyId, reason, minutes }),
    response: { 200: supportView },
  };
  http.post('/api/operator/support', { schema: support }, (request) =>
    startSupport(core, operatorOf(request), request.body),
  );
  http.delete('/api/operator/support', { schema: { summary: 'Ends support mode', response: done } }, (request) =>
    ok(endSupport(core, operatorOf(request))),
  );

  const owner = { summary: 'Names a new owner', body: person.extend({ serverId: anyId, reason }), response: done };
  http.post('/api/operator/owner', { schema: owner }, (request) =>
    ok(recoverServer(core, operatorOf(request), request.body)),
  );

  const servers = { summary: 'The servers and their organisations', response: { 200: hostedView } };
  http.get('/api/operator/servers', { schema: servers }, async () => ({ servers: await hostedServers(core) }));

  const check = { summary: 'Looks up the linked servers again', response: done };
  http.post('/api/operator/servers/check', { schema: check }, () => ok(checkServers(core)));

  const link = {
    summary: 'Links a server to an organisation, or makes it active or not',
    params: z.object({ serverId: anyId }),
    body: z.object({ organisation: z.string().trim().min(1).max(100).nullish(), active: z.boolean().optional() }),
    response: done,
  };
  http.put('/api/operator/servers/:serverId', { schema: link }, (request) =>
    ok(linkServer(core, operatorOf(request), request.params.serverId, request.body)),
  );

  const people = { summary: 'The operators, and who is blocked everywhere', response: { 200: platformView } };
  http.get('/api/operator/people', { schema: people }, async () => ({
    operators: [
      ...core.config.DISCORD_OWNER_ID.map((userId) => ({ userId, since: null })),
      ...(await storedOperators(core)),
    ],
    blocked: await blockedPeople(core),
  }));

  for (const [method, summary] of [
    ['PUT', 'Blocks a person everywhere'],
    ['DELETE', 'Lifts that block'],
  ] as const) {
    http.route({
      method,
      url: '/api/operator/blocks/:userId',
      schema: { summary, params: person, response: done },
      handler: (request) => ok(setBlocked(core, operatorOf(request), request.params.userId, method === 'PUT')),
    });
  }

  const signOut = { summary: "Ends a person's sessions", params: person, response: done };
  http.delete('/api/operator/sessions/:userId', { schema: signOut }, (request) =>
    ok(signOutEverywhere(core, operatorOf(request), request.params.userId)),
  );
}
