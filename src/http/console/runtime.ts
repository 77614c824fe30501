import { SETTINGS } from '../../config/settings.js';
import type { Core } from '../../gate/core.js';
import { recentTroubles } from '../../gate/failure.js';
import { Histogram } from '../../prom-client.js';
import { readEachMetric } from '../metrics.js';
import type { Web } from '../web.js';
import type { RuntimeView } from './views.js';

/** Numbers that say where the bot runs, not how much it allows. */
const NOT_LIMITS = new Set(['PORT', 'SHARD_COUNT']);

async function countersAndGauges(core: Core): Promise<RuntimeView['metrics']> {
  const readings = await readEachMetric(core, async (name) => {
    const metric = core.metrics.getSingleMetric(name);
    if (!metric || metric instanceof Histogram) return [];
    const samples = (await metric.get()).values.map(({ labels, value }) => ({
      labels: Object.fromEntries(Object.entries(labels).map(([label, text]) => [label, String(text)])),
      value,
    }));
    return [{ name, samples }];
  });
  return readings.flat();
}

/** How this process is doing. */
export async function describeRuntime({ core, transports }: Web): Promise<RuntimeView> {
  const { config, database } = core;
  return {
    uptimeSeconds: Math.round(process.uptime()),
    memoryBytes: process.memoryUsage.rss(),
    database: database.dialect,
    discord: transports.discord?.ready() ?? null,
    model: config.OPENAI_MODEL ?? null,
    metrics: await countersAndGauges(core),
    errors: recentTroubles(core),
    limits: Object.entries(config).flatMap(([name, value]) => {
      const { about: en = '', aboutNb: nb = en } = SETTINGS[name] ?? {};
      return typeof value === 'number' && !NOT_LIMITS.has(name) ? [{ name, value, about: { en, nb } }] : [];
    }),
  };
}
