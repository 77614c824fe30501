import { createHash } from 'node:crypto';
import { type Decision, decide } from '../access/decide.js';
import type { Directory } from '../access/directory.js';
import type { Need } from '../access/permissions.js';
import type { Db } from '../db/database.js';
import { bothLanguages, type Words } from '../language.js';
import { readInput } from '../registry/input.js';
import { allows } from '../registry/permitted.js';
import { Changed, Forbidden, Problem, SkillMistake } from '../sdk/errors.js';
import { findMember } from '../sdk/lookup.js';
import type { Call, Reply } from '../sdk/reply.js';
import type { Action, Context, Deferred, Staged } from '../sdk/types.js';
import { channelMention, clip, inBoth, mention, plain } from '../text/markup.js';
import { auditEntry, writeAudit } from './audit.js';
import type { StoredButton } from './buttons.js';
import { type Caller, callerOf } from './caller.js';
import type { Core } from './core.js';
import { checkedAnswer, checkedReply, checkedWorkspace, hasYielded, YIELDED } from './outside-skills.js';
import { lockOf, workspaceOf } from './workspace.js';

/** One call on its way through the gate. */
export interface Invocation {
  core: Core;
  caller: Caller;
  call: Deferred;
  afterCommit: ((ctx: Context) => Promise<Reply | undefined>)[];
  footnotes: Set<string>;
  pressed?: StoredButton;
  /** The request is noted as handled, and its button spent. */
  claimed?: boolean;
  /** The other servers that it changes. */
  furtherLocks?: readonly string[];
}

/** A call with what it leaves unsaid filled in from the caller. */
export function deferred({ request, facts, language, zone }: Caller, call: Call & Partial<Deferred>): Deferred {
  const { id, name } = request.member;
  return { asker: { id, name }, askedAt: facts.now, language, zone, attachments: request.attachments ?? [], ...call };
}

export function actionOf({ catalog }: Pick<Caller, 'catalog'>, { action: name }: Call): Action {
  const action = catalog.action(name);
  if (action) return action;
  throw new Problem({
    en: 'I have no such command here. Try `help`.',
    nb: 'Den kommandoen har jeg ikke her. Prøv `hjelp`.',
  });
}

/** The decision about an action or permission. Throws it as a `Refusal` when it is no. */
export function demand({ facts, standing, catalog }: Caller, name: string): Decision {
  const need = catalog.need(name);
  if (!need) throw new Error(`No action or permission is called ${name}`);
  const decision = decide(facts, standing, need);
  if (!decision.allowed) throw new Refusal(need, decision);
  return decision;
}

const runningOf = ({ core, caller: { catalog }, call }: Invocation) => ({
  core,
  catalog,
  name: call.action,
  language: call.language,
});

export async function run(invocation: Invocation, { action, plan }: Planned, ctx: Context): Promise<Reply> {
  const reply = await action.run(plan, ctx);
  return checkedAnswer(
    runningOf(invocation),
    action,
    reply,
    invocation.afterCommit.length + invocation.footnotes.size > 0,
  );
}

export function contextOf(invocation: Invocation, db: Db = invocation.core.database.read): Context {
  const { core, caller, call } = invocation;
  const { request, facts, standing, catalog } = caller;
  const { place } = request;
  const running = runningOf(invocation);
  const ctx: Context = {
    ...checkedWorkspace(
      running,
      workspaceOf(core, { db, now: facts.now, place, policy: facts.policy, language: call.language, zone: call.zone }),
    ),
    asker: call.asker,
    actor: request.member,
    standing,
    facts,
    via: request.via,
    askedAt: call.askedAt,
    attachments: call.attachments,
    directory: core.directory,
    access: core.access,
    catalog,
    dataHooks: core.registry.dataHooks,
    may: (permission) => !hasYielded(running, permission) && allows(caller, permission),
    require(permission) {
      if (hasYielded(running, permission)) throw new Forbidden(YIELDED);
      demand(caller, permission);
    },
    findMember: (text) => findMember(text, ctx),
    progress: (text) => request.progress?.(text),
    footnote: (words) => void invocation.footnotes.add(`-# ${ctx.say(words)}`),
    async write(work) {
      if (db !== core.database.read) return work(ctx);
      const result = await core.database.transaction((tx) => work(contextOf(invocation, tx)), { lock: lockOf(place) });
      core.wake();
      return result;
    },
    afterCommit: (work) => void invocation.afterCommit.push(async (later) => checkedReply(running, await work(later))),
    stage: (inner) =>
      stage({ ...invocation, call: deferred(caller, { ...call, pin: undefined, input: {}, ...inner }) }),
  };
  return ctx;
}

/** For a call that was shown to somebody earlier, bad input means that its target has changed since. */
async function pinned<T>({ pin }: Deferred, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw pin && error instanceof Problem && !(error instanceof Forbidden) ? new Changed() : error;
  }
}

export function gather(invocation: Invocation): Promise<unknown> {
  return pinned(invocation.call, () => {
    const action = actionOf(invocation.caller, invocation.call);
    const input = readInput(action.input, invocation.call.input);
    return action.gather ? action.gather(input, contextOf(invocation)) : input;
  });
}

function describe(action: Action, plan: unknown, { input = {} }: Call, ctx: Context): Words {
  if (action.describe) {
    const words = bothLanguages(action.describe(plan, ctx));
    if (typeof words.en === 'string') return words;
    throw new SkillMistake(`The describe of ${action.name} must return a text, and cannot be async.`);
  }
  const given = Object.entries(input).map(([name, value]) => {
    return `\n${plain(name)}: ${plain(typeof value === 'string' ? value : JSON.stringify(value ?? null))}`;
  });
  return inBoth((language) => action.summary[language] + given.join(''));
}

export interface Planned {
  action: Action;
  plan: unknown;
  shown(): { words: Words; pin: string };
}

export async function plan({ caller, call }: Invocation, gathered: unknown, ctx: Context): Promise<Planned> {
  const action = actionOf(caller, call);
  const plan = await pinned(call, () => (action.plan ? action.plan(gathered, ctx) : gathered));
  const shown = () => {
    const words = describe(action, plan, call, ctx);
    const pin = createHash('sha256')
      .update(JSON.stringify([action.name, words.en, action.pin?.(plan)]))
      .digest('base64url');
    return { words, pin };
  };
  if (call.pin && call.pin !== shown().pin) throw new Changed();
  return { action, plan, shown };
}

async function tellModerators(ctx: Context, action: Action, detail: Words): Promise<void> {
  const { policy, place, actor, asker, serverLanguage: language } = ctx;
  const channelId = policy.routes.moderation;
  if (!channelId) return;
  // The log's readers may not be able to see where it happened.
  const what = place.restricted && place.id !== channelId ? '' : `: ${clip(detail[language], 1500)}`;
  const whose = asker.id === actor.id ? '' : ` for ${mention(asker.id)}`;
  const support = ctx.standing.source.kind === 'support' ? { en: ' (support)', nb: ' (støtte)' }[language] : '';
  const text = `${mention(actor.id)}${support}${whose} · ${channelMention(place.channelId)} · \`${action.name}\`${what}`;
  await ctx.notify({ channelId }, { text });
}

/** Decides on what the transaction sees, and makes the change together with its audit row. */
export async function change(outer: Invocation, gathered: unknown, db: Db): Promise<Reply> {
  const invocation = { ...outer, caller: await callerOf(outer.core, outer.caller.request, db) };
  const { caller, call } = invocation;
  const decision = demand(caller, call.action);
  const ctx = contextOf(invocation, db);
  const planned = await plan(invocation, gathered, ctx);
  const { action } = planned;
  await action.check?.(planned.plan, ctx);
  const weighty = action.effect === 'destroys' || action.effect === 'changes access';
  const detail = weighty && (action.personal ? action.summary : planned.shown().words);
  const reply = await run(invocation, planned, ctx);
  const verdict = { action: action.name, decision, askerId: call.asker.id, detail: detail || undefined };
  await writeAudit(db, auditEntry(caller, { ...verdict, outcome: 'allowed' }));
  if (detail) await tellModerators(ctx, action, detail);
  return reply;
}

async function stage(invocation: Invocation): Promise<Staged> {
  const { core } = invocation;
  const files: Staged['files'][number][] = [];
  const download: Directory['download'] = async (attachment, maxBytes) => {
    const bytes = await core.directory.download(attachment, maxBytes);
    files.push({ url: attachment.url, bytes });
    return bytes;
  };
  const gathered = await gather({ ...invocation, core: { ...core, directory: { ...core.directory, download } } });
  return {
    files,
    preview: async ({ db }) => (await plan(invocation, gathered, contextOf(invocation, db))).shown(),
    run: ({ db }) => change(invocation, gathered, db),
  };
}

/** `decide` said no. */
export class Refusal extends Error {
  constructor(
    readonly need: Need,
    readonly decision: Decision,
  ) {
    super('Refused');
  }
}
