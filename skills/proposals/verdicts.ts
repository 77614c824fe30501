import { type Context, clip, defineAction, field, inBoth, mention, plain, type Reply, type Words, z } from 'portner';
import { Changed, joinReplies, type Staged } from 'portner/internal';
import { close, contentOf } from './card.js';
import { withKeptFiles } from './files.js';
import { proposalNumber } from './propose.js';
import { findOpen, type Proposal, STATUS_WORDS } from './store.js';

const input = z.object({
  id: proposalNumber,
  reason: field.text({ label: { en: 'reason', nb: 'grunn' }, max: 500, sentence: true }).optional(),
});

interface Verdict {
  proposal: Proposal;
  reason?: string;
  /** Absent where the proposal holds no call, or its target has changed. */
  staged?: Staged;
}

const describe =
  (verb: Words) =>
  ({ proposal }: Verdict) =>
    inBoth((language) => `${verb[language]} ${proposal.number}: ${contentOf(proposal, language)}`);

async function decide(status: 'approved' | 'rejected', { proposal, reason }: Verdict, ctx: Context): Promise<Reply> {
  const { number } = proposal;
  const [word, by, because] = [
    STATUS_WORDS[status],
    mention(ctx.actor.id),
    reason ? `: ${plain(reason, { mentions: true })}` : '.',
  ];
  const what = inBoth((language) => `\n> ${clip(contentOf(proposal, language).replace(/\s+/g, ' '), 300)}`);
  await close(proposal, { status, decidedBy: ctx.actor.id, reason: reason ?? null }, ctx, {
    en: `Your proposal ${number} was ${word.en} by ${by}${because}${what.en}`,
    nb: `Forslag ${number} ble ${word.nb} av ${by}${because}${what.nb}`,
  });
  return {
    text: ctx.say({ en: `Proposal ${number} is ${word.en}.`, nb: `Forslag ${number} er ${word.nb}.` }),
    data: { id: number, status },
  };
}

async function outdate(proposal: Proposal, ctx: Context): Promise<Reply> {
  const words = {
    en: `Proposal ${proposal.number} was not carried out: what it was about has changed or is gone.`,
    nb: `Forslag ${proposal.number} ble ikke gjennomført: det det gjaldt, er endret eller borte.`,
  };
  await close(proposal, { status: 'outdated' }, ctx, words);
  return { text: ctx.say(words), data: { id: proposal.number, status: 'outdated' } };
}

async function unlessChanged<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Changed) return undefined;
    throw error;
  }
}

export const approve = defineAction({
  name: 'proposals.approve',
  permission: 'proposal:approve',
  effect: 'changes',
  // It may run anything, so a model never gets it through alone.
  confirm: 'model',
  askable: false,
  summary: { en: 'Approve a proposal', nb: 'Godkjenn et forslag' },
  example: { en: 'approve 1', nb: 'godkjenn 1' },
  phrases: { en: ['approve [proposal] {id} [{reason}]'], nb: ['godkjenn [forslag] {id} [{reason}]'] },
  input,
  async gather({ id, reason }, ctx): Promise<{ id: number; reason?: string; staged?: Staged }> {
    const proposal = await findOpen(id, ctx);
    const call = proposal.call && (await withKeptFiles(proposal.call, proposal, ctx.db));
    return { id, reason, staged: call ? await unlessChanged(ctx.stage(call)) : undefined };
  },
  plan: async ({ id, ...rest }, ctx) => ({ proposal: await findOpen(id, ctx), ...rest }),
  describe: describe({ en: 'Approve proposal', nb: 'Godkjenn forslag' }),
  async run(verdict, ctx) {
    if (!verdict.proposal.call) return decide('approved', verdict, ctx);
    const result = verdict.staged && (await unlessChanged(verdict.staged.run(ctx)));
    if (!result) return outdate(verdict.proposal, ctx);
    const approval = await decide('approved', verdict, ctx);
    return { ...joinReplies(approval, result), data: approval.data, replace: false };
  },
});

export const reject = defineAction({
  name: 'proposals.reject',
  permission: 'proposal:reject',
  effect: 'changes',
  confirm: 'model',
  askable: false,
  summary: { en: 'Reject a proposal', nb: 'Avvis et forslag' },
  example: { en: 'reject 1 the hall is taken', nb: 'avvis 1 salen er opptatt' },
  phrases: { en: ['reject [proposal] {id} [{reason}]'], nb: ['(avvis|avslå) [forslag] {id} [{reason}]'] },
  input,
  plan: async ({ id, reason }, ctx) => ({ proposal: await findOpen(id, ctx), reason }),
  describe: describe({ en: 'Reject proposal', nb: 'Avvis forslag' }),
  run: (verdict, ctx) => decide('rejected', verdict, ctx),
});
