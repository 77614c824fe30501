import { SETTINGS } from '../../config/settings.js';
import { recentTroubles } from '../../gate/failure.js';
import type { Web } from '../web.js';
import type { RuntimeView } from './views.js';

/** Numbers that say where the bot runs, not how much it allows. */
const NOT_LIMITS = new Set(['PORT', 'SHARD_COUNT']);

/** How this process is doing. */
export async function describeRuntime({ core, transports }: Web): Promise<RuntimeView> {
  const { config, database, metrics } = core;
  const read = [...metrics.all.values()].map(async ({ name, read }) => ({ name, samples: await read() }));
  return {
    uptimeSeconds: Math.round(process.uptime()),
    memoryBytes: process.memoryUsage.rss(),
    database: database.dialect,
    discord: transports.discord?.ready() ?? null,
    model: config.OPENAI_MODEL ?? null,
    metrics: await Promise.all(read),
    errors: recentTroubles(core),
    limits: Object.entries(config).flatMap(([name, value]) => {
      const { about: en = '', aboutNb: nb = en } = SETTINGS[name] ?? {};
      return typeof value === 'number' && !NOT_LIMITS.has(name) ? [{ name, value, about: { en, nb } }] : [];
    }),
  };
}
