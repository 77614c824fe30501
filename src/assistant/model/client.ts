import { ROLES, type Role } from '../../access/roles.js';
import { type Clock, SECOND } from '../../clock.js';
import type { Config } from '../../config.js';
import type { Log } from '../../log.js';
import type { MetricsRegistry } from '../../prom-client.js';
import { endpointsFor } from './endpoints.js';
import { type Failure, ModelError } from './errors.js';
import { Exchange, type Send } from './exchange.js';
import { modelMetrics } from './metrics.js';
import { Model, type RequestOptions } from './model.js';
import type { Answer, Endpoint } from './types.js';

/** How long a model that is down goes behind its fallback. */
const REST_MS = 30 * SECOND;
/** These say that the request was wrong for the model, which is itself up. */
const NOT_AN_OUTAGE: ReadonlySet<Failure> = new Set([
  'overflow',
  'too-large',
  'no-tools',
  'bad-call',
  'filtered',
  'rejected',
]);

export interface ExchangeHooks extends Pick<RequestOptions, 'isTool' | 'onDraft'> {
  /** For the log. */
  requestId?: string;
  /** Runs before each request, and throws to stop it. */
  beforeRequest(): Promise<void>;
}

function fixForSilence({ text, calls, blank, cutShort }: Answer): string | undefined {
  if (blank) return 'The model wrote nothing. If that goes on, give it a larger context in its server.';
  if (text || calls.length > 0 || !cutShort) return undefined;
  return 'The model was cut off before it answered. Raise MODEL_MAX_OUTPUT_TOKENS, or lower MODEL_REASONING_EFFORT.';
}

/** The configured models, with their health and their metrics. */
export class ModelClient {
  readonly #models = new Map<string, Model>();
  /** When each model that is down last failed. */
  readonly #outages = new Map<Model, number>();
  readonly #metrics;

  constructor(private readonly services: { config: Config; clock: Clock; log: Log; metrics: MetricsRegistry }) {
    const { config, metrics } = services;
    for (const role of ROLES) for (const endpoint of endpointsFor(role, config)) this.#modelAt(endpoint);
    this.#metrics = modelMetrics(metrics, () =>
      [...this.#models.values()].map((model) => [model.endpoint.model, !this.#outages.has(model)]),
    );
  }

  /** Begins the requests for one message. */
  exchange(role: Role, hooks: ExchangeHooks): Exchange {
    const [first, ...reserves] = endpointsFor(role, this.services.config)
      .map((endpoint) => this.#modelAt(endpoint))
      .sort((a, b) => Number(this.#isResting(a)) - Number(this.#isResting(b)));
    if (!first) throw new Error('No model is set.');
    return new Exchange([first, ...reserves], this.#sender(hooks));
  }

  #sender({ requestId, beforeRequest, ...options }: ExchangeHooks): Send {
    const { clock, log } = this.services;
    return async (model, prompt, maxOutputTokens) => {
      await beforeRequest();
      const labels = { model: model.endpoint.model };
      const started = performance.now();
      try {
        const answer = await model.request(prompt, { ...options, maxOutputTokens });
        const fix = fixForSilence(answer);
        if (fix) log.warn({ ...labels, requestId }, fix);
        this.#outages.delete(model);
        this.#metrics.requests.inc({ ...labels, outcome: 'ok' });
        for (const direction of ['input', 'output'] as const) {
          // The figure is the server's, and a counter throws on one that is no count.
          const tokens = answer.tokens[direction];
          if (Number.isFinite(tokens) && tokens >= 0) this.#metrics.tokens.inc({ ...labels, direction }, tokens);
        }
        return answer;
      } catch (error) {
        if (error instanceof ModelError) {
          const { failure, message: cause } = error;
          if (!NOT_AN_OUTAGE.has(failure) && !error.adjusted) this.#outages.set(model, clock.now());
          this.#metrics.requests.inc({ ...labels, outcome: failure });
          log.warn({ ...labels, requestId, failure, cause }, 'A request to the model failed');
        }
        throw error;
      } finally {
        const seconds = (performance.now() - started) / SECOND;
        this.#metrics.seconds.inc(labels, seconds);
        this.#metrics.duration.observe(labels, seconds);
      }
    };
  }

  #modelAt(endpoint: Endpoint): Model {
    const { config, clock, log } = this.services;
    const key = JSON.stringify([endpoint.baseUrl, endpoint.apiKey, endpoint.model]);
    const model = this.#models.get(key) ?? new Model(endpoint, { config, clock, warn: (text) => log.warn(text) });
    this.#models.set(key, model);
    return model;
  }

  #isResting(model: Model): boolean {
    const failedAt = this.#outages.get(model);
    return failedAt !== undefined && this.services.clock.now() - failedAt < REST_MS;
  }
}
