import { setTimeout as sleep } from 'node:timers/promises';
import { type Failure, ModelError } from './errors.js';
import type { Model } from './model.js';
import { type Answer, type Fit, isGif, type Prompt, sizeOfPrompt } from './types.js';

/** For one message, retries and the fallback included. */
const MAX_REQUESTS = 8;
/** The last of these smaller prompts has no tools. */
export const MAX_OVERFLOWS = 3;
const MAX_BAD_CALLS = 3;
const LEAST_OUTPUT_TOKENS = 256;
/** For a prompt that grows a little before it is sent again. */
const SPARE_TOKENS = 50;
const RETRY_DELAYS_MS = [250, 1000];
const LONGEST_WAIT_MS = 10_000;
const PASSING: ReadonlySet<Failure> = new Set(['unavailable', 'rate-limited', 'interrupted', 'empty']);
const FIRST_FIT = { images: 'all', overflows: 0 } as const;

export type Send = (model: Model, prompt: Prompt, maxOutputTokens: number | undefined) => Promise<Answer>;
type Compose = (fit: Fit) => Prompt;

/** All the requests that one message leads to. It resends prompts and never runs a call, so no effect is repeated. */
export class Exchange {
  requestsLeft = MAX_REQUESTS;
  #model: Model;
  readonly #reserves: Model[];
  #fit: Omit<Fit, 'tools'> = { ...FIRST_FIT };
  /** What this message's prompt leaves of the server's tokens a minute. */
  #outputRoom: number | undefined;
  #badCalls = 0;

  constructor(
    [first, ...reserves]: [Model, ...Model[]],
    private readonly send: Send,
  ) {
    this.#model = first;
    this.#reserves = reserves;
  }

  /** Gets one answer. `compose` is called for each try, since a refusal can call for a smaller or plainer prompt. */
  async ask(compose: Compose): Promise<Answer> {
    const delays = [...RETRY_DELAYS_MS];
    let partialText = '';
    this.#fit.badCall = undefined;
    for (;;) {
      const prompt = compose({ ...this.#fit, tools: this.#model.takesTools });
      const outputLimit = this.#outputLimit();
      this.requestsLeft--;
      try {
        const answer = await this.send(this.#model, prompt, outputLimit);
        if (!(answer.blank && this.requestsLeft > 1 && this.#shorten(prompt, compose))) return answer;
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        partialText = error.partialText || partialText;
        // What one provider's filter has stopped is not taken to another.
        const triesAgain =
          this.requestsLeft > 0 &&
          error.failure !== 'filtered' &&
          (this.#adapt(error, prompt, outputLimit, compose) ||
            this.#fallBack() ||
            (await waitOut(error, delays.shift())));
        if (!triesAgain) throw Object.assign(error, { partialText });
      }
    }
  }

  #outputLimit(): number | undefined {
    const { outputLimit } = this.#model;
    if (this.#outputRoom) return Math.min(this.#outputRoom, outputLimit);
    // vLLM counts the output limit as part of the context.
    return this.#fit.overflows > 0 ? undefined : outputLimit;
  }

  #adapt(error: ModelError, sent: Prompt, outputLimit: number | undefined, compose: Compose): boolean {
    if (error.adjusted) return true;
    switch (error.failure) {
      case 'overflow':
        return ++this.#fit.overflows <= MAX_OVERFLOWS;
      case 'too-large':
        return this.#makeRoom(error, outputLimit);
      case 'empty':
        return this.#shorten(sent, compose);
      case 'bad-call':
        this.#fit.badCall = { tool: error.tool, reason: error.message };
        return ++this.#badCalls <= MAX_BAD_CALLS;
      default:
        return this.#dropImages(error, sent);
    }
  }

  /** The output limit gives way first, and then the prompt. */
  #makeRoom({ allowance }: ModelError, sent: number | undefined): boolean {
    const { outputLimit } = this.#model;
    const room = allowance && sent ? sent - allowance.excess - SPARE_TOKENS : Math.floor((sent ?? outputLimit) / 4);
    this.#outputRoom = Math.max(room, LEAST_OUTPUT_TOKENS);
    return room >= LEAST_OUTPUT_TOKENS || ++this.#fit.overflows <= MAX_OVERFLOWS;
  }

  /** LM Studio answers an overlong prompt with nothing at all. That is only a guess, so it never costs the tools. */
  #shorten(sent: Prompt, compose: Compose): boolean {
    for (let overflows = this.#fit.overflows + 1; overflows < MAX_OVERFLOWS; overflows++) {
      const shorter = compose({ ...this.#fit, overflows, tools: this.#model.takesTools });
      if (sizeOfPrompt(shorter) >= sizeOfPrompt(sent) && shorter.images.length === sent.images.length) continue;
      this.#fit.overflows = overflows;
      return true;
    }
    return false;
  }

  // Not remembered for the model: one damaged image would blind it for everyone.
  #dropImages({ failure, complaint }: ModelError, { images }: Prompt): boolean {
    const blamesImages = failure === 'rejected' || /image|vision|multimodal/i.test(complaint);
    if (images.length === 0 || !blamesImages) return false;
    this.#fit.images = images.some(isGif) ? 'no-gifs' : 'none';
    return true;
  }

  #fallBack(): boolean {
    const reserve = this.#reserves.shift();
    if (!reserve) return false;
    this.#model = reserve;
    this.#fit = { ...FIRST_FIT };
    this.#outputRoom = undefined;
    this.#badCalls = 0;
    return true;
  }
}

async function waitOut({ failure, retryAfterMs }: ModelError, delay: number | undefined): Promise<boolean> {
  if (delay === undefined || !PASSING.has(failure) || (retryAfterMs ?? 0) > LONGEST_WAIT_MS) return false;
  await sleep(retryAfterMs ?? delay);
  return true;
}
