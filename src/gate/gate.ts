import { type Decision, decide, skillWorks } from '../access/decide.js';
import { type Db, prepared } from '../db/database.js';
import { placeholders } from '../db/placeholders.js';
import { Forbidden, Problem } from '../sdk/errors.js';
import { type Call, joinReplies, type Reply, wordsOf } from '../sdk/reply.js';
import type { Action, Context, Via } from '../sdk/types.js';
import { auditEntry, type Verdict, writeAudit } from './audit.js';
import { draw, type Offer, type Offered, offer, readButton, spend, storesButtons } from './buttons.js';
import { type Request, type Visit, visitOf } from './caller.js';
import type { Core } from './core.js';
import { reportFailure } from './failure.js';
import { locksAround } from './locks.js';
import { confirmation, LAPSED, NOT_YOURS, type Outcome, shownTo, told, turnedDown } from './outcome.js';
import { settleOwner } from './owner.js';
import { handled } from './schema.js';
import { actionOf, change, contextOf, deferred, demand, gather, type Passage, plan, Refusal } from './steps.js';
import { lockOf } from './workspace.js';

class Duplicate extends Error {}
class Spent extends Error {}

interface Attempt extends Passage {
  pressed?: Offer;
  /** The request is noted as handled, and its offer spent. */
  claimed?: boolean;
  /** The other servers that it changes. */
  furtherLocks?: readonly string[];
}

const noteHandled = prepared((db) =>
  db.insert(handled).values(placeholders(handled)).onConflictDoNothing().returning({ id: handled.id }).prepare(),
);

/** How the call was first made: one from the model stays so, however many choices the asker presses. */
const originOf = ({ visit, pressed }: Attempt): Via => pressed?.via ?? visit.request.via;

const withFootnotes = (text: string | undefined, { footnotes }: Attempt) =>
  [text, ...footnotes].filter(Boolean).join('\n');

function asksFirst({ confirm, effect }: Action, attempt: Attempt): boolean {
  if (attempt.pressed?.kind === 'confirm') return false;
  const weighty = confirm === 'model' || effect === 'destroys' || effect === 'changes access';
  return confirm === 'always' || (weighty && originOf(attempt) === 'model');
}

/** The only caller of handlers. It decides afresh at every call, and audits every decision. */
export class Gate {
  readonly #count;

  constructor(private readonly core: Core) {
    this.#count = core.metrics.counter('portner_decisions_total', 'Calls through the gate, by outcome.');
  }

  /** Looks up who the asker is in this place, now. */
  async enter(request: Request): Promise<Visit> {
    const visit = await visitOf(this.core, request);
    return (await settleOwner(this.core, visit.facts)) ? visitOf(this.core, request) : visit;
  }

  /** A context for code that only reads, such as a phrase's `when`, autocomplete or a skill's prompt. */
  context(visit: Visit): Context {
    return contextOf(this.#attempt(visit, { action: '' }));
  }

  async call(request: Request, { action, input }: Call): Promise<Outcome> {
    return this.#pass(this.#attempt(await this.enter(request), { action, input }));
  }

  /** Decides and audits a permission that no one action stands for: `chat`. Undefined when it is granted. */
  async permit(request: Request, permission: string): Promise<Outcome | undefined> {
    const attempt = this.#attempt(await this.enter(request), { action: permission });
    try {
      await this.#record(attempt, { decision: demand(attempt.visit, permission), outcome: 'allowed' });
      return undefined;
    } catch (error) {
      return this.#stop(attempt, error);
    }
  }

  /** Notes a request that calls nothing as handled. False when it already was. */
  async claim(visit: Visit): Promise<boolean> {
    try {
      return await this.#commit(this.#attempt(visit, { action: '' }), false, async () => true);
    } catch (error) {
      if (error instanceof Duplicate) return false;
      throw error;
    }
  }

  async press(request: Request, buttonId: string): Promise<Outcome> {
    const visit = await this.enter(request);
    const button = await readButton(this.core.database.read, buttonId);
    const pressed = button?.offer;
    if (!button || (pressed && pressed.expiresAt <= visit.facts.now)) return told('invalid', LAPSED[visit.language]);
    const foreign = (owner: string | null | undefined, id: string) => !!owner && owner !== id;
    if (foreign(pressed?.userId, request.member.id) || foreign(pressed?.spaceId, request.place.spaceId)) {
      return this.#stop(this.#attempt(visit, { action: button.call.action }), new Forbidden(NOT_YOURS));
    }
    const attempt = { ...this.#attempt(visit, button.call), pressed };
    const outcome = await (pressed?.kind === 'cancel' ? this.#cancel(attempt) : this.#pass(attempt));
    const { reply } = outcome;
    // A spent card gives way to its result, unless only the presser may see that.
    const spent = attempt.claimed && !!pressed?.groupId && reply.privacy !== 'required';
    return spent ? { ...outcome, reply: { ...reply, replace: true, privacy: undefined } } : outcome;
  }

  #attempt(visit: Visit, call: Offer['call']): Attempt {
    return { core: this.core, visit, call: deferred(visit, call), afterCommit: [], footnotes: new Set() };
  }

  async #pass(attempt: Attempt): Promise<Outcome> {
    try {
      const action = actionOf(attempt.visit, attempt.call);
      const decision = demand(attempt.visit, action.name);
      if (asksFirst(action, attempt)) return await this.#askToConfirm(attempt, decision);
      const reply = await (action.effect === 'reads' ? this.#read(attempt, decision) : this.#change(attempt, action));
      return await this.#finish(attempt, action, reply);
    } catch (error) {
      return this.#stop(attempt, error);
    }
  }

  async #read(attempt: Attempt, decision: Decision): Promise<Reply> {
    await this.#record(attempt, { decision, outcome: 'allowed' });
    const ctx = contextOf(attempt);
    const planned = await plan(attempt, await gather(attempt), ctx);
    await planned.action.check?.(planned.plan, ctx);
    return planned.action.run(planned.plan, ctx);
  }

  async #change(attempt: Attempt, { everywhere }: Action): Promise<Reply> {
    const gathered = await gather(attempt);
    if (everywhere) attempt.furtherLocks = await locksAround(this.core.database, attempt.call.asker.id);
    const reply = await this.#commit(attempt, true, (db) => change(attempt, gathered, db));
    this.#count({ outcome: 'allowed' });
    this.core.wake();
    return reply;
  }

  async #askToConfirm(attempt: Attempt, decision: Decision): Promise<Outcome> {
    const ctx = contextOf(attempt);
    const planned = await plan(attempt, await gather(attempt), ctx);
    await planned.action.check?.(planned.plan, ctx);
    const { outcome, offered } = confirmation(attempt.call, planned);
    const buttons = await this.#record(attempt, { decision, outcome: 'asked to confirm' }, offered);
    return { ...outcome, reply: { ...outcome.reply, text: withFootnotes(outcome.reply.text, attempt), buttons } };
  }

  async #cancel(attempt: Attempt): Promise<Outcome> {
    try {
      await this.#commit(attempt, true, async () => undefined);
      return told(
        'done',
        { en: 'Cancelled. Nothing was done.', nb: 'Avbrutt. Ingenting ble gjort.' }[attempt.call.language],
      );
    } catch (error) {
      return this.#stop(attempt, error);
    }
  }

  async #finish(attempt: Attempt, action: Action, result: Reply): Promise<Outcome> {
    const { core, visit, call } = attempt;
    let whole = result;
    for (const work of attempt.afterCommit) whole = joinReplies(whole, (await work(contextOf(attempt))) ?? {});
    if (attempt.footnotes.size) whole = joinReplies(whole, { text: withFootnotes(undefined, attempt) });
    const { reply, forModel } = shownTo(visit, action, call, whole);
    const drawOn = (db: Db) => draw({ db, now: visit.facts.now, serverId: visit.request.place.serverId }, reply);
    const drawn = await (storesButtons(reply) ? core.database.transaction(drawOn) : drawOn(core.database.read));
    return { status: 'done', reply: drawn, forModel };
  }

  /** Every transaction of a request goes through here, so that its first one also notes it as handled. */
  async #commit<T>(attempt: Attempt, weighty: boolean, work: (db: Db) => Promise<T>): Promise<T> {
    const { request, facts } = attempt.visit;
    const groupId = attempt.pressed?.groupId;
    const result = await this.core.database.transaction(
      async (db) => {
        if (!attempt.claimed) {
          if (request.id && !(await noteHandled(db).get({ id: request.id, at: facts.now }))) throw new Duplicate();
          if (groupId && !(await spend(db, groupId))) throw new Spent();
        }
        return work(db);
      },
      weighty ? { lock: [lockOf(request.place), ...(attempt.furtherLocks ?? [])] } : { durable: false },
    );
    attempt.claimed = true;
    return result;
  }

  async #record(attempt: Attempt, verdict: Omit<Verdict, 'action'>, offered: readonly Offered[] = []) {
    const { visit, call } = attempt;
    const buttons = await this.#commit(attempt, false, async (db) => {
      await writeAudit(db, auditEntry(visit, { action: call.action, ...verdict }));
      return offered.length ? offer(db, visit, originOf(attempt), offered) : [];
    });
    this.#count({ outcome: verdict.outcome });
    return buttons;
  }

  async #announce(attempt: Attempt, { need, decision }: Refusal): Promise<void> {
    const { catalog, facts } = attempt.visit;
    for (const { name, on } of catalog.skills) {
      if (!on?.refused || !skillWorks(facts, name)) continue;
      try {
        await on.refused({ need, decision }, contextOf(attempt));
      } catch (err) {
        this.core.log.warn({ err, skill: name }, 'A skill failed when it was told of a refusal');
      }
    }
  }

  async #stop(attempt: Attempt, error: unknown): Promise<Outcome> {
    const { visit, call, claimed } = attempt;
    if (error instanceof Duplicate) return told('duplicate', '');
    if (error instanceof Spent) return told('invalid', LAPSED[visit.language]);
    const need = visit.catalog.need(call.action);
    const decision = error instanceof Refusal ? error.decision : need && decide(visit.facts, visit.standing, need);
    if (!(error instanceof Refusal || error instanceof Problem)) {
      this.#count({ outcome: 'failed' });
      const entry = decision && auditEntry(visit, { action: call.action, decision, outcome: 'failed' });
      const text = reportFailure(this.core, visit.request, error, { action: call.action, unchanged: !claimed, entry })[
        call.language
      ];
      return told('failed', text);
    }
    const { status, reply, reason, offered } = turnedDown(visit, call, error);
    try {
      const buttons = decision ? await this.#record(attempt, { decision, outcome: status, reason }, offered) : [];
      if (error instanceof Refusal) await this.#announce(attempt, error);
      return { status, reply: { ...reply, buttons }, forModel: wordsOf(reply) };
    } catch (next) {
      return this.#stop(attempt, next);
    }
  }
}
