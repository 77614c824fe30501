import { isDeepStrictEqual } from 'node:util';
import {
  type Action,
  type Context,
  clip,
  DAY,
  defineAction,
  defineJob,
  Forbidden,
  field,
  HOUR,
  mention,
  type Permission,
  Problem,
  z,
} from 'portner';
import { admin, warnUnlessPosting } from 'portner/internal';
import { cardOf, close, refreshCard, rowsOf, trackOf } from './card.js';
import { keepFiles } from './files.js';
import { votes } from './schema.js';
import { addProposal, findOpen, numbered, openProposals, type Proposal } from './store.js';

const DAYS_TO_ANSWER = 7;
const PAGE = 10;
/** What an admin approves must fit on the card whole. */
const MAX_DESCRIPTION = 3500;

export const proposalNumber = field.number({
  label: { en: 'number', nb: 'nummer' },
  suggest: async (typed, ctx) =>
    (await openProposals(ctx))
      .map(({ number, text, call }) => ({
        label: `${number}: ${clip(text ?? call?.action ?? '', 80)}`,
        value: String(number),
      }))
      .filter(({ label }) => label.toLowerCase().includes(typed.toLowerCase())),
});

export const create = defineAction({
  name: 'proposals.create',
  permission: 'proposal:create',
  effect: 'changes',
  summary: { en: 'Propose something for the admins to decide', nb: 'Foreslå noe som en admin avgjør' },
  example: { en: 'propose a monthly quiz night', nb: 'nytt forslag quizkveld hver måned' },
  phrases: { en: ['propose {text}', 'new proposal {text}'], nb: ['nytt forslag {text}', 'jeg foreslår {text}'] },
  tool: 'everyday',
  slash: { name: { en: 'create', nb: 'nytt' } },
  askable: false,
  input: z.object({ text: field.text({ max: 1500, sentence: true }) }),
  run: async ({ text }, ctx) => cardOf(await addProposal({ text }, ctx), ctx),
});

export const lapse = defineJob<number>({
  name: 'proposals.lapse',
  async run(number, ctx) {
    const proposal = await numbered(number, ctx);
    if (proposal?.status !== 'open') return;
    await close(proposal, { status: 'lapsed' }, ctx, {
      en: `Proposal ${number} lapsed with no answer. You can ask again.`,
      nb: `Forslag ${number} utløp uten svar. Du kan spørre på nytt.`,
    });
  },
});

/** The answer to a question about the call belongs in that call's input, not in the asking's own. */
function rethrowAsAsking(error: unknown, given: object): never {
  if (!(error instanceof Problem) || !error.choices.length) throw error;
  const choices = error.choices.map(({ label, input }) => ({ label, input: { input: { ...given, ...input } } }));
  throw new Problem(error.words, choices);
}

/** The card tells of the stored thing that a call is pinned to, so asking must not be a way to read it. */
function requireReading({ name }: Action, ctx: Context): void {
  const skill = ctx.catalog.need(name)?.skill;
  for (const [permission, need] of ctx.catalog.permissions) {
    if (need.skill === skill && permission.startsWith('query:')) ctx.require(permission as Permission);
  }
}

export const ask = defineAction({
  name: 'proposals.ask',
  permission: 'proposal:create',
  effect: 'changes',
  summary: { en: 'Ask an admin to do what you may not', nb: 'Be en admin om å gjøre noe du ikke kan selv' },
  tool: false,
  slash: false,
  visibility: 'hidden',
  askable: false,
  input: z.object({
    action: z.string().max(64),
    input: z.record(z.string(), z.unknown()),
    unseen: z.boolean().default(true),
  }),
  async gather({ unseen, ...call }, ctx) {
    const action = ctx.catalog.action(call.action);
    if (!action || !admin.isAskable(action)) {
      throw new Forbidden({
        en: 'That is not something to ask an admin for.',
        nb: 'Det er ikke noe du kan be en admin om.',
      });
    }
    if (action.pin) requireReading(action, ctx);
    return { call, unseen, staged: await ctx.stage(call) };
  },
  async run({ call, unseen, staged }, ctx) {
    const { words, pin } = await staged.preview(ctx).catch((error) => rethrowAsAsking(error, call.input));
    if (Math.max(words.en.length, words.nb.length) > MAX_DESCRIPTION) {
      throw new Problem({
        en: 'That is too long for an admin to review. Shorten it.',
        nb: 'Det er for langt til at en admin kan vurdere det. Kort det ned.',
      });
    }
    const { asker, askedAt, language, zone, attachments, say } = ctx;
    const twin = (await openProposals(ctx)).find(
      (each) => each.authorId === asker.id && isSameCall(each, call, pin, ctx.now),
    );
    if (twin) {
      return {
        text: say({
          en: `You have already asked: it is proposal ${twin.number}.`,
          nb: `Du har allerede spurt: det er forslag ${twin.number}.`,
        }),
      };
    }
    const lapsesAt = ctx.now + DAYS_TO_ANSWER * DAY;
    const proposal = await addProposal(
      { call: { ...call, asker, askedAt, language, zone, attachments, pin }, words, lapsesAt },
      ctx,
    );
    await keepFiles(proposal, staged.files, ctx);
    await ctx.schedule(lapse, { at: lapsesAt, payload: proposal.number, key: trackOf(proposal) });
    const card = await cardOf(proposal, ctx);
    if (!unseen) return card;
    await ctx.notify({ channelId: ctx.place.id }, card);
    warnUnlessPosting(ctx, ctx.place.id, {
      en: 'The admins will see it only if they list the proposals, so tell one.',
      nb: 'En admin ser det bare i listen over forslag, så si fra til en.',
    });
    return {
      text: say({
        en: `I have asked: it is proposal ${proposal.number}.`,
        nb: `Jeg har spurt: det er forslag ${proposal.number}.`,
      }),
    };
  },
});

/** "For 2 hours" ends at another time each time it is said, and is the same request all the same. */
function isSameCall(
  { call: stored, createdAt }: Proposal,
  { action, input }: { action: string; input: object },
  pin: string,
  now: number,
): boolean {
  if (stored?.action !== action) return false;
  return stored.pin === pin || (isDeepStrictEqual(stored.input, input) && createdAt > now - HOUR);
}

export const list = defineAction({
  name: 'proposals.list',
  permission: 'proposal:create',
  effect: 'reads',
  summary: { en: 'List the open proposals', nb: 'Vis de åpne forslagene' },
  phrases: { en: ['proposals', '(list|show) proposals'], nb: ['forslag', 'vis (forslag|forslagene)'] },
  slash: { name: { en: 'list', nb: 'liste' } },
  input: z.object({ page: field.number({ label: { en: 'page', nb: 'side' } }).default(1) }),
  async run({ page }, ctx) {
    const { say } = ctx;
    const all = await openProposals(ctx);
    const rows = await rowsOf(all.slice((page - 1) * PAGE, page * PAGE), ctx);
    const lines = rows.map(({ id, text, authorId, inFavour, against }) => {
      return `**${id}.** ${clip(text, 400)}\n-# ${authorId ? `${mention(authorId)} · ` : ''}👍 ${inFavour} 👎 ${against}`;
    });
    const none = {
      en: 'No proposals are open. Make one with `propose …`.',
      nb: 'Ingen åpne forslag. Lag ett med `nytt forslag …`.',
    };
    const more = { label: say({ en: 'More', nb: 'Flere' }), action: 'proposals.list', input: { page: page + 1 } };
    return {
      text: lines.join('\n') || say(none),
      buttons: all.length > page * PAGE ? [more] : [],
      data: { proposals: rows, page, pages: Math.ceil(all.length / PAGE) },
    };
  },
});

export const vote = defineAction({
  name: 'proposals.vote',
  permission: 'proposal:create',
  effect: 'changes',
  summary: { en: 'Vote on a proposal', nb: 'Stem over et forslag' },
  example: { en: 'vote 1 yes', nb: 'stem 1 ja' },
  phrases: {
    en: ['vote {id} {vote}', 'vote {vote} [on] [proposal] {id}', 'vote [on] [proposal] {id} [{vote}]'],
    nb: ['stem {id} {vote}', 'stem {vote} [på|til] [forslag] {id}'],
  },
  askable: false,
  input: z.object({
    id: proposalNumber,
    vote: field
      .choice({
        label: { en: 'vote', nb: 'stemme' },
        choices: {
          yes: { en: ['yes', 'for', 'up'], nb: ['ja'] },
          no: { en: ['no', 'against', 'down'], nb: ['nei', 'mot'] },
        },
      })
      .default('yes'),
  }),
  async run({ id, vote: answer }, ctx) {
    const proposal = await findOpen(id, ctx);
    const inFavour = answer === 'yes';
    await ctx.db
      .insert(votes)
      .values({
        proposalId: proposal.id,
        userId: ctx.asker.id,
        serverId: proposal.serverId,
        spaceId: proposal.spaceId,
        inFavour,
      })
      .onConflictDoUpdate({ target: [votes.proposalId, votes.userId], set: { inFavour } });
    await refreshCard(proposal, ctx);
    const words = {
      en: `You voted ${inFavour ? 'for' : 'against'} proposal ${id}. An admin decides.`,
      nb: `Du stemte ${inFavour ? 'for' : 'mot'} forslag ${id}. En admin avgjør.`,
    };
    return { text: ctx.say(words), privacy: 'preferred' };
  },
});

export const withdraw = defineAction({
  name: 'proposals.withdraw',
  permission: 'proposal:create',
  effect: 'changes',
  confirm: 'model',
  summary: { en: 'Withdraw your own proposal', nb: 'Trekk ditt eget forslag' },
  example: { en: 'withdraw proposal 1', nb: 'trekk forslag 1' },
  phrases: { en: ['withdraw [proposal] {id}'], nb: ['trekk [forslag] {id}', 'trekk tilbake [forslag] {id}'] },
  askable: false,
  input: z.object({ id: proposalNumber }),
  plan: ({ id }, ctx) => findOpen(id, ctx),
  describe: ({ number }) => ({ en: `Withdraw proposal ${number}`, nb: `Trekk forslag ${number}` }),
  check({ authorId }, { asker }) {
    if (authorId === asker.id) return;
    throw new Forbidden({
      en: 'Only its author can withdraw it. An admin can `reject` it.',
      nb: 'Bare den som foreslo det, kan trekke det. En admin kan bruke `avvis`.',
    });
  },
  async run(proposal, ctx) {
    await close(proposal, { status: 'withdrawn' }, ctx);
    return {
      text: ctx.say({ en: `Proposal ${proposal.number} is withdrawn.`, nb: `Forslag ${proposal.number} er trukket.` }),
    };
  },
});
