import { Counter, Gauge, Histogram, type MetricsRegistry } from '../../prom-client.js';

/** @param health Each configured model's name, and whether it is up. */
export function modelMetrics(registry: MetricsRegistry, health: () => [model: string, up: boolean][]) {
  const registers = [registry];
  new Gauge({
    name: 'portner_model_up',
    help: '0 if the last request found the model down.',
    labelNames: ['model'],
    registers,
    collect() {
      this.reset();
      for (const [model, up] of health()) this.inc({ model }, Number(up));
    },
  });
  return {
    requests: new Counter({
      name: 'portner_model_requests_total',
      help: 'Requests to a model, by outcome.',
      labelNames: ['model', 'outcome'],
      registers,
    }),
    seconds: new Counter({
      name: 'portner_model_request_seconds_total',
      help: 'Time spent waiting for a model.',
      labelNames: ['model'],
      registers,
    }),
    duration: new Histogram({
      name: 'portner_model_request_duration_seconds',
      help: 'How long each request to a model took.',
      labelNames: ['model'],
      buckets: [0.25, 0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300],
      registers,
    }),
    tokens: new Counter({
      name: 'portner_model_tokens_total',
      help: 'Tokens sent to and received from a model.',
      labelNames: ['model', 'direction'],
      registers,
    }),
  };
}
