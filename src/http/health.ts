import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Core } from '../actions/core.js';
import { SECOND } from '../clock.js';
import type { Http, Web } from './web.js';

const PATIENCE = 2 * SECOND;

export function databaseAnswers({ database }: Core): Promise<boolean> {
  const answered = database.read.raw('select 1').then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(PATIENCE, false, { ref: false })]);
}

const readiness = z.object({
  status: z.enum(['ready', 'not ready']),
  database: z.enum(['up', 'down']),
  discord: z.enum(['up', 'down', 'not configured']),
});

export function healthRoutes(http: Http, { core, switchboard }: Web): void {
  const alive = { summary: 'The process is alive', response: { 200: z.object({ status: z.literal('ok') }) } };
  http.get('/health', { schema: alive }, () => ({ status: 'ok' as const }));

  const ready = { summary: 'The database and Discord are up', response: { 200: readiness, 503: readiness } };
  http.get('/health/ready', { schema: ready }, async (_, reply) => {
    const state = (up?: boolean) => (up ? 'up' : 'down');
    const database = state(await databaseAnswers(core));
    const discord = core.config.DISCORD_TOKEN ? state(switchboard.discord?.ready()) : 'not configured';
    const isReady = database === 'up' && discord !== 'down';
    return reply.code(isReady ? 200 : 503).send({ status: isReady ? 'ready' : 'not ready', database, discord });
  });
}
