import type { Caller } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import { reportTrouble } from '../gate/failure.js';
import type { Gate } from '../gate/gate.js';
import type { Outcome } from '../gate/outcome.js';
import type { Turn } from '../gate/transport.js';
import type { Words } from '../language.js';
import { allows } from '../registry/permitted.js';
import type { Action } from '../sdk/types.js';
import { beginTurn, earlierTurns, finishTurn, type StoredTurn, turnWith } from './conversations.js';
import { CANNOT_SEE, gatherMaterial, leftOut } from './material.js';
import type { ModelClient } from './model/client.js';
import { ModelError } from './model/errors.js';
import { type Exchange, MAX_OVERFLOWS } from './model/exchange.js';
import { type FairQueue, QueueFull } from './model/queue.js';
import type { Answer, Fit, Prompt, Step } from './model/types.js';
import { Presenter } from './presenter.js';
import { CUT_MARK, composePrompt, type Ingredients } from './prompt.js';
import { notesFor } from './system-message.js';
import type { ToolLossReporter } from './tool-loss.js';
import { ToolRunner } from './tool-runner.js';
import { MORE_TOOLS } from './tools.js';
import { AllowanceSpent, addUsage, spend } from './usage.js';
import * as words from './words.js';

export interface Services {
  core: Core;
  gate: Gate;
  client: ModelClient;
  queue: FairQueue;
  toolLoss: ToolLossReporter;
}

/** What is left to tell the asker when the model did not have the last word. */
interface Ending {
  remark?: Words;
  refusal?: Outcome;
  failure?: ModelError;
}

/** What the model chose to do about a message, whether or not the gate let it. */
export interface Conduct {
  called: Action[];
  failure?: ModelError;
}

/** What is gathered once for a message, when its turn first comes. */
interface Prepared extends Pick<Ingredients, 'text' | 'history' | 'material' | 'notes'> {
  exchange: Exchange;
}

class NoLongerAllowed extends Error {
  constructor(readonly refusal: Outcome) {
    super('The asker may no longer chat here');
  }
}

const IMAGES_LEFT_OUT = leftOut(words.THE_IMAGES, CANNOT_SEE);

/** The answering of one message: its wait in the queue, its tool loop, and what is stored of it. */
export class Answering {
  /** Looked up again before every request, since a role can change while the message waits. */
  #caller: Caller;
  readonly #presenter: Presenter;
  readonly #tools: ToolRunner;
  readonly #tokens = { inputTokens: 0, outputTokens: 0 };
  readonly #steps: Step[] = [];
  readonly #smallPrint = new Set<Words>();

  constructor(
    private readonly services: Services,
    private readonly turn: Turn,
  ) {
    this.#caller = turn.caller;
    this.#presenter = new Presenter(turn.out);
    this.#tools = new ToolRunner(services.gate);
  }

  async run(): Promise<Conduct> {
    const { core } = this.services;
    const { place } = this.#caller.request;
    const { repliedTo } = this.turn;
    const continued = repliedTo && (await turnWith(core.database.read, repliedTo.id, place));
    const stored = await core.database.transaction((db) => beginTurn(db, this.turn, continued), { durable: false });
    try {
      const ending = await this.#loop(stored, continued).catch((error) => this.#apologyFor(error));
      await this.#end(ending);
      return { called: [...this.#tools.called], failure: ending.failure };
    } finally {
      this.#presenter.stopDrafting();
      await this.#store(stored);
    }
  }

  /** Asks until the model makes no more calls. Calls run outside the queue, so that a slow tool holds up nobody. */
  async #loop(stored: StoredTurn, continued?: StoredTurn): Promise<Ending> {
    const { place, member } = this.#caller.request;
    const claimant = { group: place.serverId ?? 'direct messages', person: member.id };
    let prepared: Prepared | undefined;
    for (;;) {
      const { answer, requestsLeft } = await this.services.queue.run(
        { ...claimant, underWay: !!prepared },
        async () => {
          await this.#checkAgain();
          prepared ??= await this.#prepare(stored, continued);
          return { answer: await this.#ask(prepared), requestsLeft: prepared.exchange.requestsLeft };
        },
      );
      if (answer.calls.length === 0) return {};
      if (requestsLeft === 0) return { remark: words.OUT_OF_STEPS };

      const { results, toShow } = await this.#tools.run(answer.calls, this.#caller);
      this.#steps.push({ answer, results });
      if (toShow.length > 0) {
        await this.#presenter.show(toShow);
        this.turn.out.working();
      }
    }
  }

  async #checkAgain(): Promise<void> {
    const { gate } = this.services;
    this.#caller = await gate.enter(this.#caller.request);
    if (allows(this.#caller, 'chat')) return;
    const refusal = await gate.permit({ ...this.#caller.request, id: undefined }, 'chat');
    if (refusal) throw new NoLongerAllowed(refusal);
  }

  async #prepare(stored: StoredTurn, continued?: StoredTurn): Promise<Prepared> {
    const { core, gate, client } = this.services;
    const { text } = this.turn;
    const history = await earlierTurns(core.database.read, stored, core.config);
    const material = await gatherMaterial(core, this.turn, continued, history[0]);
    for (const note of material.notes) this.#smallPrint.add(note);
    const exchange = client.exchange(this.#caller.standing.role, {
      requestId: this.#caller.request.id,
      beforeRequest: () => this.#spendRequest(),
      onDraft: (read) => this.#presenter.draft(read),
      isTool: (name) => name === MORE_TOOLS || !!this.#caller.catalog.tool(name),
    });
    return { exchange, text, history, material, notes: await notesFor(text, gate.context(this.#caller)) };
  }

  async #ask({ exchange, ...given }: Prepared): Promise<Answer> {
    const ingredients = { ...given, caller: this.#caller, steps: this.#steps, opened: this.#tools.opened };
    let last: { prompt: Prompt; fit: Fit } | undefined;
    const answer = await exchange.ask((fit) => {
      this.#presenter.stopDrafting();
      const wanted = fit.badCall?.tool && this.#caller.catalog.tool(fit.badCall.tool);
      if (wanted) this.#tools.opened.add(wanted.name);
      // The last request has no tools, so that it ends in words.
      const tools = fit.tools && exchange.requestsLeft > 1;
      const prompt = composePrompt(ingredients, { ...fit, tools }, this.services.core.config);
      last = { prompt, fit };
      return prompt;
    });
    if (last) this.#noteWhatIsMissing(last.prompt, last.fit, given.material.images.length);
    this.#tokens.inputTokens += answer.tokens.input;
    this.#tokens.outputTokens += answer.tokens.output;
    this.#presenter.say(answer.text);
    if (answer.cutShort) this.#smallPrint.add(words.CUT_SHORT);
    return answer;
  }

  #spendRequest(): Promise<void> {
    const { core, gate } = this.services;
    const ctx = gate.context(this.#caller);
    return core.database.transaction((db) => spend(db, ctx, 'requests'), { durable: false });
  }

  #noteWhatIsMissing({ question, images }: Prompt, fit: Fit, attachedImages: number): void {
    if (question.includes(CUT_MARK)) this.#smallPrint.add(words.READ_IN_PART);
    if (images.length < attachedImages) {
      this.#smallPrint.add(fit.images === 'no-gifs' ? words.GIFS_LEFT_OUT : IMAGES_LEFT_OUT);
    }
    if (!fit.tools) this.services.toolLoss.report(this.#caller.request, words.TOOLS_LOST.refused);
    else if (fit.overflows >= MAX_OVERFLOWS)
      this.services.toolLoss.report(this.#caller.request, words.TOOLS_LOST.noRoom);
  }

  #apologyFor(error: unknown): Ending {
    if (error instanceof NoLongerAllowed) return { refusal: error.refusal };
    if (error instanceof QueueFull) return { remark: words.BUSY };
    if (error instanceof AllowanceSpent) return { remark: error.words };
    if (!(error instanceof ModelError)) throw error;
    if (error.failure === 'filtered') return { remark: words.APOLOGIES.filtered, failure: error };
    const { id: requestId, place } = this.#caller.request;
    const { serverId, channelId } = place;
    reportTrouble(this.services.core, { serverId, channelId, requestId, error, what: words.MODEL_FAILED });
    this.#presenter.say(error.partialText);
    // The conversation keeps the question, so that "try again" means something.
    this.#presenter.record.push('(The answer failed.)');
    this.#smallPrint.add(words.COMMANDS_WORK);
    return { remark: words.APOLOGIES[error.partialText ? 'interrupted' : error.failure], failure: error };
  }

  async #end({ remark, refusal }: Ending): Promise<void> {
    const { language } = this.#caller;
    const { lastRead, unmended } = this.#tools;
    const outcomes = [...unmended, ...(refusal ? [refusal] : [])];
    const isSilent = !this.#presenter.hasAnswered && outcomes.length === 0;
    if (isSilent && lastRead) outcomes.push(lastRead);
    const closing = remark ?? (isSilent && !lastRead ? words.NO_ANSWER : undefined);
    const smallPrint = [...this.#smallPrint].map((note) => `-# ${note[language]}`).join('\n');
    await this.#presenter.show(outcomes, [closing?.[language] ?? '', smallPrint].filter(Boolean));
  }

  /** The answer is out by now, so a failure here is only logged. */
  async #store(stored: StoredTurn): Promise<void> {
    const { core, gate } = this.services;
    const { record, messageIds } = this.#presenter;
    await core.database
      .transaction(
        async (db) => {
          await finishTurn(db, stored, record.join('\n'), messageIds);
          if (this.#tokens.inputTokens > 0) await addUsage(db, gate.context(this.#caller), this.#tokens);
        },
        { durable: false },
      )
      .catch((err) => core.log.warn({ err, requestId: this.#caller.request.id }, 'Could not store a turn'));
  }
}
