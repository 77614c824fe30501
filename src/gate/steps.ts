import { createHash } from 'node:crypto';
import type { Decision } from '../access/decide.js';
import { decide } from '../access/decide.js';
import type { Directory } from '../access/directory.js';
import type { Need } from '../access/permissions.js';
import type { Db } from '../db/database.js';
import type { Words } from '../language.js';
import { readInput } from '../registry/input.js';
import { allows } from '../registry/permitted.js';
import { Changed, Forbidden, Problem } from '../sdk/errors.js';
import { findMember } from '../sdk/lookup.js';
import type { Call, Reply } from '../sdk/reply.js';
import type { Action, Context, Deferred, Staged } from '../sdk/types.js';
import { channelMention, clip, inBoth, mention, plain } from '../text/markup.js';
import { auditEntry, writeAudit } from './audit.js';
import { type Visit, visitOf } from './caller.js';
import type { Core } from './core.js';
import { lockOf, workspaceOf } from './workspace.js';

/** One call on its way through the gate. */
export interface Passage {
  core: Core;
  visit: Visit;
  call: Deferred;
  afterCommit: ((ctx: Context) => Promise<Reply | undefined>)[];
  footnotes: Set<string>;
}

/** A call with what it leaves unsaid filled in from the visit. */
export function deferred({ request, facts, language, zone }: Visit, call: Call & Partial<Deferred>): Deferred {
  const { id, name } = request.member;
  return { asker: { id, name }, askedAt: facts.now, language, zone, attachments: request.attachments ?? [], ...call };
}

export function actionOf({ catalog }: Pick<Visit, 'catalog'>, { action: name }: Call): Action {
  const action = catalog.action(name);
  if (action) return action;
  throw new Problem({
    en: 'I have no such command here. Try `help`.',
    nb: 'Den kommandoen har jeg ikke her. Prøv `hjelp`.',
  });
}

/** The decision about an action or permission. Throws it as a `Refusal` when it is no. */
export function demand({ facts, standing, catalog }: Visit, name: string): Decision {
  const need = catalog.need(name);
  if (!need) throw new Error(`No action or permission is called ${name}`);
  const decision = decide(facts, standing, need);
  if (!decision.allowed) throw new Refusal(need, decision);
  return decision;
}

export function contextOf(passage: Passage, db: Db = passage.core.database.read): Context {
  const { core, visit, call } = passage;
  const { request, facts, standing, catalog } = visit;
  const { place } = request;
  const ctx: Context = {
    ...workspaceOf(core, { db, now: facts.now, place, policy: facts.policy, language: call.language, zone: call.zone }),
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
    may: (permission) => allows(visit, permission),
    require: (permission) => void demand(visit, permission),
    findMember: (text) => findMember(text, ctx),
    progress: (text) => request.progress?.(text),
    footnote: (words) => void passage.footnotes.add(`-# ${words[call.language]}`),
    async write(work) {
      if (db !== core.database.read) return work(ctx);
      const result = await core.database.transaction((tx) => work(contextOf(passage, tx)), { lock: lockOf(place) });
      core.wake();
      return result;
    },
    afterCommit: (work) => void passage.afterCommit.push(work),
    stage: (inner) => stage({ ...passage, call: deferred(visit, { ...call, pin: undefined, input: {}, ...inner }) }),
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

export function gather(passage: Passage): Promise<unknown> {
  return pinned(passage.call, () => {
    const action = actionOf(passage.visit, passage.call);
    const input = readInput(action.input, passage.call.input);
    return action.gather ? action.gather(input, contextOf(passage)) : input;
  });
}

function describe(action: Action, plan: unknown, { input = {} }: Call, ctx: Context): Words {
  if (action.describe) return action.describe(plan, ctx);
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

export async function plan({ visit, call }: Passage, gathered: unknown, ctx: Context): Promise<Planned> {
  const action = actionOf(visit, call);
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
export async function change(outer: Passage, gathered: unknown, db: Db): Promise<Reply> {
  const passage = { ...outer, visit: await visitOf(outer.core, outer.visit.request, db) };
  const { visit, call } = passage;
  const decision = demand(visit, call.action);
  const ctx = contextOf(passage, db);
  const planned = await plan(passage, gathered, ctx);
  const { action } = planned;
  await action.check?.(planned.plan, ctx);
  const weighty = action.effect === 'destroys' || action.effect === 'changes access';
  const detail = weighty && (action.personal ? action.summary : planned.shown().words);
  const reply = await action.run(planned.plan, ctx);
  const verdict = { action: action.name, decision, askerId: call.asker.id, detail: detail || undefined };
  await writeAudit(db, auditEntry(visit, { ...verdict, outcome: 'allowed' }));
  if (detail) await tellModerators(ctx, action, detail);
  return reply;
}

async function stage(passage: Passage): Promise<Staged> {
  const { core } = passage;
  const files: Staged['files'][number][] = [];
  const download: Directory['download'] = async (attachment, maxBytes) => {
    const bytes = await core.directory.download(attachment, maxBytes);
    files.push({ url: attachment.url, bytes });
    return bytes;
  };
  const gathered = await gather({ ...passage, core: { ...core, directory: { ...core.directory, download } } });
  return {
    files,
    preview: async ({ db }) => (await plan(passage, gathered, contextOf(passage, db))).shown(),
    run: ({ db }) => change(passage, gathered, db),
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
