import { type Decision, decide, skillWorks } from '../access/decide.js';
import { type Db, prepared } from '../db/database.js';
import { placeholders } from '../db/placeholders.js';
import { Counter } from '../prom-client.js';
import { Forbidden, Problem } from '../sdk/errors.js';
import { type Call, joinReplies, type Reply, wordsOf } from '../sdk/reply.js';
import type { Action, Context, Via } from '../sdk/types.js';
import { auditEntry, type Verdict, writeAudit } from './audit.js';
import {
  draw,
  type PersonalButton,
  readButton,
  type StoredButton,
  spend,
  storePersonalButtons,
  storesButtons,
} from './buttons.js';
import { type Caller, callerOf, type Request } from './caller.js';
import type { Core } from './core.js';
import { reportFailure } from './failure.js';
import { locksAround } from './locks.js';
import { confirmation, LAPSED, NOT_YOURS, type Outcome, shownTo, told, turnedDown } from './outcome.js';
import { settleOwner } from './owner.js';
import { handled } from './schema.js';
import { actionOf, change, contextOf, deferred, demand, gather, type Invocation, plan, Refusal, run } from './steps.js';
import { lockOf } from './workspace.js';

class Duplicate extends Error {}
class Spent extends Error {}

const noteHandled = prepared((db) =>
  db.insert(handled).values(placeholders(handled)).onConflictDoNothing().returning({ id: handled.id }).prepare(),
);

/** How the call was first made: one from the model stays so, however many choices the asker presses. */
const originOf = ({ caller, pressed }: Invocation): Via => pressed?.via ?? caller.request.via;

const withFootnotes = (text: string | undefined, { footnotes }: Invocation) =>
  [text, ...footnotes].filter(Boolean).join('\n');

function asksFirst({ confirm, effect }: Action, invocation: Invocation): boolean {
  if (invocation.pressed?.kind === 'confirm') return false;
  const weighty = confirm === 'model' || effect === 'destroys' || effect === 'changes access';
  return confirm === 'always' || (weighty && originOf(invocation) === 'model');
}

/** The only caller of handlers. It decides afresh at every call, and audits every decision. */
export class Gate {
  readonly #decisions;

  constructor(private readonly core: Core) {
    this.#decisions = new Counter({
      name: 'portner_decisions_total',
      help: 'Calls through the gate, by outcome.',
      labelNames: ['outcome'],
      registers: [core.metrics],
    });
  }

  /** Looks up who the asker is in this place, now. */
  async enter(request: Request): Promise<Caller> {
    const caller = await callerOf(this.core, request);
    return (await settleOwner(this.core, caller.facts)) ? callerOf(this.core, request) : caller;
  }

  /** A context for code that only reads, such as a phrase's `when`, autocomplete or a skill's prompt. */
  context(caller: Caller): Context {
    return contextOf(this.#begin(caller, { action: '' }));
  }

  async call(request: Request, { action, input }: Call): Promise<Outcome> {
    return this.#pass(this.#begin(await this.enter(request), { action, input }));
  }

  /** Decides and audits a permission that no one action stands for: `chat`. Undefined when it is granted. */
  async permit(request: Request, permission: string): Promise<Outcome | undefined> {
    const invocation = this.#begin(await this.enter(request), { action: permission });
    try {
      await this.#record(invocation, { decision: demand(invocation.caller, permission), outcome: 'allowed' });
      return undefined;
    } catch (error) {
      return this.#stop(invocation, error);
    }
  }

  /** Notes a request that calls nothing as handled. False when it already was. */
  async claim(caller: Caller): Promise<boolean> {
    try {
      return await this.#commit(this.#begin(caller, { action: '' }), false, async () => true);
    } catch (error) {
      if (error instanceof Duplicate) return false;
      throw error;
    }
  }

  async press(request: Request, buttonId: string): Promise<Outcome> {
    const caller = await this.enter(request);
    const button = await readButton(this.core.database.read, buttonId);
    const pressed = button?.stored;
    if (!button || (pressed && pressed.expiresAt <= caller.facts.now)) return told('invalid', LAPSED[caller.language]);
    const foreign = (owner: string | null | undefined, id: string) => !!owner && owner !== id;
    if (foreign(pressed?.userId, request.member.id) || foreign(pressed?.spaceId, request.place.spaceId)) {
      return this.#stop(this.#begin(caller, { action: button.call.action }), new Forbidden(NOT_YOURS));
    }
    const invocation = { ...this.#begin(caller, button.call), pressed };
    const outcome = await (pressed?.kind === 'cancel' ? this.#cancel(invocation) : this.#pass(invocation));
    const { reply } = outcome;
    // A spent card gives way to its result, unless only the presser may see that.
    const spent = invocation.claimed && !!pressed?.groupId && reply.privacy !== 'required';
    return spent ? { ...outcome, reply: { ...reply, replace: true, privacy: undefined } } : outcome;
  }

  #begin(caller: Caller, call: StoredButton['call']): Invocation {
    return { core: this.core, caller, call: deferred(caller, call), afterCommit: [], footnotes: new Set() };
  }

  async #pass(invocation: Invocation): Promise<Outcome> {
    try {
      const action = actionOf(invocation.caller, invocation.call);
      const decision = demand(invocation.caller, action.name);
      if (asksFirst(action, invocation)) return await this.#askToConfirm(invocation, decision);
      const reply = await (action.effect === 'reads'
        ? this.#read(invocation, decision)
        : this.#change(invocation, action));
      return await this.#finish(invocation, action, reply);
    } catch (error) {
      return this.#stop(invocation, error);
    }
  }

  async #read(invocation: Invocation, decision: Decision): Promise<Reply> {
    await this.#record(invocation, { decision, outcome: 'allowed' });
    const ctx = contextOf(invocation);
    const planned = await plan(invocation, await gather(invocation), ctx);
    await planned.action.check?.(planned.plan, ctx);
    return run(invocation, planned, ctx);
  }

  async #change(invocation: Invocation, { everywhere }: Action): Promise<Reply> {
    const gathered = await gather(invocation);
    if (everywhere) invocation.furtherLocks = await locksAround(this.core.database, invocation.call.asker.id);
    const reply = await this.#commit(invocation, true, (db) => change(invocation, gathered, db));
    this.#decisions.inc({ outcome: 'allowed' });
    this.core.wake();
    return reply;
  }

  async #askToConfirm(invocation: Invocation, decision: Decision): Promise<Outcome> {
    const ctx = contextOf(invocation);
    const planned = await plan(invocation, await gather(invocation), ctx);
    await planned.action.check?.(planned.plan, ctx);
    const { outcome, personalButtons } = confirmation(invocation.call, planned);
    const buttons = await this.#record(invocation, { decision, outcome: 'asked to confirm' }, personalButtons);
    return { ...outcome, reply: { ...outcome.reply, text: withFootnotes(outcome.reply.text, invocation), buttons } };
  }

  async #cancel(invocation: Invocation): Promise<Outcome> {
    try {
      await this.#commit(invocation, true, async () => undefined);
      return told(
        'done',
        { en: 'Cancelled. Nothing was done.', nb: 'Avbrutt. Ingenting ble gjort.' }[invocation.call.language],
      );
    } catch (error) {
      return this.#stop(invocation, error);
    }
  }

  async #finish(invocation: Invocation, action: Action, result: Reply): Promise<Outcome> {
    const { core, caller, call } = invocation;
    let whole = result;
    for (const work of invocation.afterCommit) whole = joinReplies(whole, (await work(contextOf(invocation))) ?? {});
    if (invocation.footnotes.size) whole = joinReplies(whole, { text: withFootnotes(undefined, invocation) });
    const { reply, forModel } = shownTo(caller, action, call, whole);
    const drawOn = (db: Db) => draw({ db, now: caller.facts.now, serverId: caller.request.place.serverId }, reply);
    const drawn = await (storesButtons(reply) ? core.database.transaction(drawOn) : drawOn(core.database.read));
    return { status: 'done', reply: drawn, forModel };
  }

  /** Every transaction of a request goes through here, so that its first one also notes it as handled. */
  async #commit<T>(invocation: Invocation, weighty: boolean, work: (db: Db) => Promise<T>): Promise<T> {
    const { request, facts } = invocation.caller;
    const groupId = invocation.pressed?.groupId;
    const result = await this.core.database.transaction(
      async (db) => {
        if (!invocation.claimed) {
          if (request.id && !(await noteHandled(db).get({ id: request.id, at: facts.now }))) throw new Duplicate();
          if (groupId && !(await spend(db, groupId))) throw new Spent();
        }
        return work(db);
      },
      weighty ? { lock: [lockOf(request.place), ...(invocation.furtherLocks ?? [])] } : { durable: false },
    );
    invocation.claimed = true;
    return result;
  }

  async #record(
    invocation: Invocation,
    verdict: Omit<Verdict, 'action'>,
    personalButtons: readonly PersonalButton[] = [],
  ) {
    const { caller, call } = invocation;
    const buttons = await this.#commit(invocation, false, async (db) => {
      await writeAudit(db, auditEntry(caller, { action: call.action, ...verdict }));
      return personalButtons.length ? storePersonalButtons(db, caller, originOf(invocation), personalButtons) : [];
    });
    this.#decisions.inc({ outcome: verdict.outcome });
    return buttons;
  }

  async #announce(invocation: Invocation, { need, decision }: Refusal): Promise<void> {
    const { catalog, facts } = invocation.caller;
    for (const { name, on } of catalog.skills) {
      if (!on?.refused || !skillWorks(facts, name)) continue;
      try {
        await on.refused({ need, decision }, contextOf(invocation));
      } catch (err) {
        this.core.log.warn({ err, skill: name }, 'A skill failed when it was told of a refusal');
      }
    }
  }

  async #stop(invocation: Invocation, error: unknown): Promise<Outcome> {
    const { caller, call, claimed } = invocation;
    if (error instanceof Duplicate) return told('duplicate', '');
    if (error instanceof Spent) return told('invalid', LAPSED[caller.language]);
    const need = caller.catalog.need(call.action);
    const decision = error instanceof Refusal ? error.decision : need && decide(caller.facts, caller.standing, need);
    if (!(error instanceof Refusal || error instanceof Problem)) {
      this.#decisions.inc({ outcome: 'failed' });
      const entry = decision && auditEntry(caller, { action: call.action, decision, outcome: 'failed' });
      const text = reportFailure(this.core, caller.request, error, { action: call.action, unchanged: !claimed, entry })[
        call.language
      ];
      return told('failed', text);
    }
    const { status, reply, reason, personalButtons } = turnedDown(caller, call, error);
    try {
      const buttons = decision
        ? await this.#record(invocation, { decision, outcome: status, reason }, personalButtons)
        : [];
      if (error instanceof Refusal) await this.#announce(invocation, error);
      return { status, reply: { ...reply, buttons }, forModel: wordsOf(reply) };
    } catch (next) {
      return this.#stop(invocation, next);
    }
  }
}
