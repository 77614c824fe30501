import type { Core } from '../gate/core.js';
import { MetricsRegistry } from '../prom-client.js';
import type { Http, Web } from './web.js';

/** Leaves out a metric that cannot be read: the other figures matter most while the database is down. */
export async function readEachMetric<T>({ metrics, log }: Core, read: (name: string) => Promise<T>): Promise<T[]> {
  const readings: T[] = [];
  for (const { name } of metrics.getMetricsAsArray()) {
    try {
      readings.push(await read(name));
    } catch (err) {
      log.warn({ err, metric: name }, 'A metric could not be read');
    }
  }
  return readings;
}

async function watchProcess(): Promise<MetricsRegistry> {
  const register = new MetricsRegistry();
  (await import('prom-client')).collectDefaultMetrics({ register });
  return register;
}

export function metricsRoute(http: Http, { core }: Web): void {
  // Begun at the first scrape, so that a bot which nobody scrapes does not pay for it.
  let ofProcess: Promise<MetricsRegistry> | undefined;

  http.get('/metrics', { schema: { summary: 'Counters and gauges for Prometheus' } }, async (_, reply) => {
    ofProcess ??= watchProcess();
    const own = await readEachMetric(core, (name) => core.metrics.getSingleMetricAsString(name));
    return reply.type(core.metrics.contentType).send(`${await (await ofProcess).metrics()}\n${own.join('\n\n')}\n`);
  });
}
