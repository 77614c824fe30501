import type { Assistant } from '../assistant/assistant.js';
import type { Caller, Request } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import { reportFailure, reportTrouble } from '../gate/failure.js';
import type { Gate } from '../gate/gate.js';
import { trackMessage } from '../gate/outbox.js';
import type { Outcome } from '../gate/outcome.js';
import { type Quoted, type Responder, Undeliverable } from '../gate/transport.js';
import type { Words } from '../language.js';
import { Histogram } from '../prom-client.js';
import { allows } from '../registry/permitted.js';
import { fieldsOf, type Suggestion } from '../sdk/fields.js';
import type { Call } from '../sdk/reply.js';
import type { Match, Via } from '../sdk/types.js';
import { detectLanguage } from './detect-language.js';
import { hint } from './hint.js';
import { RateLimit } from './rate-limit.js';

/** Discord's own limit, for subscribers. */
const MAX_MESSAGE = 4000;
/** Ticking a poll or paging a list takes more presses than anyone sends messages. */
const PRESSES_PER_MESSAGE = 3;

const TOO_LONG = {
  en: `That message is too long. Keep it to ${MAX_MESSAGE} characters, or attach it as a file.`,
  nb: `Meldingen er for lang. Bruk høyst ${MAX_MESSAGE} tegn, eller legg den ved som fil.`,
};
const TOO_MANY = {
  en: "That's a lot at once. I'll answer you again in a minute.",
  nb: 'Det ble mye på en gang. Jeg svarer deg igjen om et minutt.',
};

/** Requests in, replies out, for every transport. No method rejects. */
export class Chat {
  readonly #messages: RateLimit;
  readonly #presses: RateLimit;
  readonly #duration;
  readonly #underWay = new Set<Promise<void>>();

  constructor(
    private readonly core: Core,
    private readonly gate: Gate,
    private readonly assistant?: Assistant,
  ) {
    this.#messages = new RateLimit(core.config.MESSAGES_PER_MINUTE, core.clock);
    this.#presses = new RateLimit(core.config.MESSAGES_PER_MINUTE * PRESSES_PER_MESSAGE, core.clock);
    this.#duration = new Histogram({
      name: 'portner_answer_duration_seconds',
      help: 'From a request until its answer is sent.',
      labelNames: ['via'],
      buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300],
      registers: [core.metrics],
    });
  }

  /** A message to the bot, without its mention: a typed command when the whole of it is one, else a turn for the model. */
  message(bare: Request, text: string, responder: Responder, repliedTo?: Quoted): Promise<void> {
    const request = { ...bare, language: detectLanguage(text) ?? bare.language };
    const labels: { via: Via } = { via: 'typed' };
    return this.#serve(request, responder, this.#messages, labels, async (caller, out) => {
      if (text.length > MAX_MESSAGE) return this.#tell(caller, TOO_LONG[caller.language], out);
      const empty = !text.trim() && !request.attachments?.length && !repliedTo;
      const match = await this.#commandIn(empty ? 'help' : text, caller);
      if (match) {
        const language = (!empty && match.language) || request.language;
        const call = { action: match.action.name, input: { ...match.phrase.with, ...match.slots } };
        return this.#show(await this.gate.call({ ...caller.request, language }, call), out);
      }
      const unavailable = this.core.registry.whyUnavailable(text);
      if (unavailable) return this.#tell(caller, unavailable[caller.language], out);
      if (!this.assistant) return this.#tell(caller, hint(caller, text), out);
      const refusal = await this.gate.permit(caller.request, 'chat');
      if (refusal) return this.#show(refusal, out);
      labels.via = 'model';
      return this.assistant.answer({ caller, text, repliedTo, out });
    });
  }

  /** A slash command. */
  command(request: Request, call: Call, responder: Responder): Promise<void> {
    return this.#serve(request, responder, this.#messages, { via: 'slash' }, async (caller, out) =>
      this.#show(await this.gate.call(caller.request, call), out),
    );
  }

  press(request: Request, buttonId: string, responder: Responder): Promise<void> {
    return this.#serve(request, responder, this.#presses, { via: 'button' }, async (caller, out) =>
      this.#show(await this.gate.press(caller.request, buttonId), out),
    );
  }

  /** Answers with a transport's own words, within the same limits as any message. */
  notice(request: Request, words: Words, responder: Responder): Promise<void> {
    return this.#serve(request, responder, this.#messages, { via: 'typed' }, (caller, out) =>
      this.#tell(caller, words[caller.language], out),
    );
  }

  /** Autocomplete for one field of an action. Nothing, for someone who may not use the action. */
  async suggest(request: Request, action: string, field: string, typed: string): Promise<Suggestion[]> {
    try {
      const caller = await this.gate.enter(request);
      const input = caller.catalog.action(action)?.input;
      if (!input || !allows(caller, action)) return [];
      const asked = fieldsOf(input).find(({ name }) => name === field);
      return (await asked?.suggest?.(typed, this.gate.context(caller))) ?? [];
    } catch (err) {
      this.core.log.warn({ err, requestId: request.id }, 'Autocomplete failed');
      return [];
    }
  }

  /** Resolves once every request under way is answered. */
  async idle(): Promise<void> {
    while (this.#underWay.size) await Promise.all(this.#underWay);
  }

  async #commandIn(text: string, caller: Caller): Promise<Match | undefined> {
    for (const match of caller.catalog.phrasebook.matches(text)) {
      if (!match.phrase.when || (await match.phrase.when(match.slots, this.gate.context(caller)))) return match;
    }
    return undefined;
  }

  async #show({ status, reply }: Outcome, out: Responder): Promise<void> {
    if (status !== 'duplicate') await out.send(reply);
  }

  async #tell(caller: Caller, text: string, out: Responder): Promise<void> {
    if (await this.gate.claim(caller)) await out.send({ text, privacy: 'preferred' });
  }

  #serve(
    request: Request,
    responder: Responder,
    limit: RateLimit,
    labels: { via: Via },
    work: (caller: Caller, out: Responder) => Promise<unknown>,
  ) {
    const allowance = limit.take(request.member.id);
    if (allowance === 'silence') return responder.decline?.(TOO_MANY) ?? Promise.resolve();
    const stopTimer = this.#duration.startTimer();
    const out = this.#tracking(request, responder);
    const served: Promise<void> = this.gate
      .enter({ ...request, progress: out.draft })
      .then(async (caller) => {
        if (caller.facts.policy.inactive) return;
        if (allowance === 'notice') return this.#tell(caller, TOO_MANY[caller.language], out);
        await work(caller, out).finally(() => stopTimer(labels));
      })
      .catch((error) => this.#apologise(request, error, out))
      .finally(() => this.#underWay.delete(served));
    this.#underWay.add(served);
    return served;
  }

  #tracking({ id: requestId, place }: Request, responder: Responder): Responder {
    const { database, clock, log } = this.core;
    return {
      working: () => responder.working(),
      draft: (text) => responder.draft(text),
      async send(reply) {
        const sent = await responder.send(reply);
        if (!reply.track) return sent;
        await database
          .transaction((db) => trackMessage({ db, now: clock.now(), serverId: place.serverId }, reply, sent), {
            durable: false,
          })
          .catch((err) => log.warn({ err, requestId }, 'A card was sent, but will not update'));
        return sent;
      },
    };
  }

  async #apologise(request: Request, error: unknown, out: Responder): Promise<void> {
    const { id: requestId, place, language = this.core.config.DEFAULT_LANGUAGE } = request;
    if (error instanceof Undeliverable) {
      if (error.words)
        reportTrouble(this.core, {
          serverId: place.serverId,
          channelId: place.channelId,
          what: error.words,
          requestId,
        });
      return;
    }
    const text = reportFailure(this.core, request, error)[language];
    await out
      .send({ text, privacy: 'preferred' })
      .catch((err) => this.core.log.warn({ err, requestId }, 'Could not answer'));
  }
}
