import { eq } from 'drizzle-orm';
import {
  type Button,
  channelMention,
  type Language,
  mention,
  plain,
  type Reply,
  timestamp,
  type Words,
  type Workspace,
} from 'portner';
import { dropFiles } from './files.js';
import { proposals } from './schema.js';
import { type Proposal, STATUS_WORDS, tallies } from './store.js';

export const contentOf = ({ words, text }: Proposal, language: Language): string =>
  words?.[language] ?? plain(text ?? '', { mentions: true });

/** Proposals as a list shows them. */
export async function rowsOf(list: readonly Proposal[], { db, language }: Workspace) {
  const tally = await tallies(db, list);
  return list.map((each) => {
    const { number: id, spaceId: channelId, authorId, createdAt, lapsesAt, call } = each;
    const text = contentOf(each, language);
    return { id, channelId, authorId, createdAt, lapsesAt, text, action: call?.action ?? null, ...tally(each) };
  });
}

export const trackOf = ({ id }: Proposal): string => `proposal ${id}`;

export async function cardOf(proposal: Proposal, { db }: Workspace): Promise<Reply> {
  const { number: id, authorId, status, decidedBy, reason, lapsesAt, language } = proposal;
  const say = (words: Words) => words[language];
  const { inFavour, against } = (await tallies(db, [proposal]))(proposal);
  const open = status === 'open';
  const state = [
    authorId ? `${say({ en: 'From', nb: 'Fra' })} ${mention(authorId)}` : [],
    `👍 ${inFavour} 👎 ${against}`,
    open && lapsesAt ? `${say({ en: 'lapses', nb: 'utløper' })} ${timestamp(lapsesAt, 'R')}` : [],
    open
      ? []
      : `**${say(STATUS_WORDS[status])}**${decidedBy ? ` ${say({ en: 'by', nb: 'av' })} ${mention(decidedBy)}` : ''}${reason ? `: ${plain(reason, { mentions: true })}` : ''}`,
  ];
  const buttons: Button[] = [
    { label: say({ en: 'Approve', nb: 'Godkjenn' }), style: 'success', action: 'proposals.approve', input: { id } },
    { label: say({ en: 'Reject', nb: 'Avvis' }), style: 'danger', action: 'proposals.reject', input: { id } },
    { label: say({ en: '👍 For', nb: '👍 For' }), action: 'proposals.vote', input: { id, vote: 'yes' } },
    { label: say({ en: '👎 Against', nb: '👎 Mot' }), action: 'proposals.vote', input: { id, vote: 'no' } },
  ];
  const title = `${say({ en: 'Proposal', nb: 'Forslag' })} ${id}`;
  return {
    cards: [{ title, text: `${contentOf(proposal, language)}\n\n${state.flat().join(' · ')}` }],
    buttons: open ? buttons : [],
    track: trackOf(proposal),
    data: { id },
  };
}

export async function refreshCard(proposal: Proposal, ctx: Workspace): Promise<void> {
  await ctx.refresh(trackOf(proposal), await cardOf(proposal, ctx));
}

/** Closes a proposal, and updates its card. `notice` is for its author. */
export async function close(
  proposal: Proposal,
  verdict: Partial<Pick<Proposal, 'status' | 'decidedBy' | 'reason'>>,
  ctx: Workspace,
  notice?: Words,
): Promise<void> {
  const closing = { ...verdict, call: null };
  await ctx.db.update(proposals).set(closing).where(eq(proposals.id, proposal.id));
  await dropFiles(proposal, ctx.db);
  await ctx.unschedule(trackOf(proposal));
  await refreshCard({ ...proposal, ...closing }, ctx);
  const { authorId, placeId, language } = proposal;
  if (!notice || !authorId) return;
  await ctx.notify(
    { channelId: placeId, fallback: { userId: authorId, note: channelMention(placeId) } },
    { text: `${mention(authorId)} ${notice[language]}`, pings: [authorId] },
  );
}
