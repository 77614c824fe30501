import type { Registry } from 'prom-client';
import type { Http, Web } from './web.js';

export function metricsRoute(http: Http, { core }: Web): void {
  let ofProcess: Registry | undefined;

  http.get('/metrics', { schema: { summary: 'Counters and gauges for Prometheus' } }, async (_, reply) => {
    const { Counter, Gauge, Registry, collectDefaultMetrics } = await import('prom-client');
    if (!ofProcess) {
      ofProcess = new Registry();
      collectDefaultMetrics({ register: ofProcess });
    }
    const registry = Registry.merge([ofProcess]);
    for (const { name, help, kind, read } of core.metrics.all.values()) {
      try {
        const samples = await read();
        const labelNames = [...new Set(samples.flatMap(({ labels }) => Object.keys(labels)))];
        const metric = new (kind === 'counter' ? Counter : Gauge)({ name, help, labelNames, registers: [registry] });
        // Without labels it starts at 0, which a gauge that has no reading must not claim.
        if (kind !== 'counter' && samples.length === 0) metric.remove();
        for (const { labels, value } of samples) metric.inc(labels, value);
      } catch (err) {
        // The other figures matter most while the database is down.
        core.log.warn({ err, metric: name }, 'A metric could not be read');
      }
    }
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
