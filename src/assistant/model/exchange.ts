import { setTimeout as sleep } from 'node:timers/promises';
import { type Failure, ModelError } from './errors.js';
import type { Model } from './model.js';
import type { Answer, Fit, Prompt } from './types.js';

/** For one message, retries and the fallback included. */
const MAX_REQUESTS = 8;
const MAX_OVERFLOWS = 3;
const RETRY_DELAYS_MS = [250, 1000];
const LONGEST_WAIT_MS = 10_000;
const PASSING: ReadonlySet<Failure> = new Set(['unavailable', 'rate-limited', 'interrupted']);

export type Send = (model: Model, prompt: Prompt, fit: Fit) => Promise<Answer>;

/** All the requests that one message leads to. It resends prompts and never runs a call, so no effect is repeated. */
export class Exchange {
  requestsLeft = MAX_REQUESTS;
  #model: Model;
  readonly #reserves: Model[];
  #fit = { images: true, overflows: 0 };

  constructor(
    [first, ...reserves]: [Model, ...Model[]],
    private readonly send: Send,
  ) {
    this.#model = first;
    this.#reserves = reserves;
  }

  /** Gets one answer. `compose` is called for each try, since a refusal can call for a smaller or plainer prompt. */
  async ask(compose: (fit: Fit) => Prompt): Promise<Answer> {
    const delays = [...RETRY_DELAYS_MS];
    let partialText = '';
    for (;;) {
      const fit = { ...this.#fit, tools: this.#model.takesTools };
      const prompt = compose(fit);
      this.requestsLeft--;
      try {
        return await this.send(this.#model, prompt, fit);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        partialText = error.partialText || partialText;
        const triesAgain =
          this.requestsLeft > 0 &&
          (this.#adapt(error, prompt) || this.#fallBack() || (await waitOut(error, delays.shift())));
        if (!triesAgain) throw Object.assign(error, { partialText });
      }
    }
  }

  #adapt(error: ModelError, sent: Prompt): boolean {
    if (this.#model.adaptTo(error, sent)) return true;
    if (error.failure === 'overflow') {
      this.#fit.overflows++;
      return this.#fit.overflows <= MAX_OVERFLOWS;
    }
    // Not remembered for the model: one damaged image would blind it for everyone.
    const blamesImages = error.failure === 'rejected' || /image|vision|multimodal/i.test(error.message);
    if (sent.images.length === 0 || !blamesImages) return false;
    this.#fit.images = false;
    return true;
  }

  #fallBack(): boolean {
    const reserve = this.#reserves.shift();
    if (!reserve) return false;
    this.#model = reserve;
    this.#fit = { images: true, overflows: 0 };
    return true;
  }
}

async function waitOut({ failure, retryAfterMs }: ModelError, delay: number | undefined): Promise<boolean> {
  if (delay === undefined || !PASSING.has(failure) || (retryAfterMs ?? 0) > LONGEST_WAIT_MS) return false;
  await sleep(retryAfterMs ?? delay);
  return true;
}
