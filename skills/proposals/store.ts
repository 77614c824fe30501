import { and, count, eq, gt, inArray, isNull, max, or, type SQL } from 'drizzle-orm';
import { type Context, mention, newId, Problem, type Words, type Workspace } from 'portner';
import type { Db } from 'portner/internal';
import { proposals, type Status, votes } from './schema.js';

export type Proposal = typeof proposals.$inferSelect;

const MAX_OPEN_EACH = 10;

export const STATUS_WORDS: Record<Status, Words> = {
  open: { en: 'open', nb: 'åpent' },
  approved: { en: 'approved', nb: 'godkjent' },
  rejected: { en: 'rejected', nb: 'avvist' },
  withdrawn: { en: 'withdrawn', nb: 'trukket' },
  lapsed: { en: 'lapsed', nb: 'utløpt' },
  outdated: { en: 'outdated', nb: 'utdatert' },
};

function openWhere(place: SQL, { db, now }: Workspace): Promise<Proposal[]> {
  const inTime = or(isNull(proposals.lapsesAt), gt(proposals.lapsesAt, now));
  return db
    .select()
    .from(proposals)
    .where(and(place, eq(proposals.status, 'open'), inTime))
    .orderBy(proposals.number);
}

export const openProposals = (ctx: Workspace): Promise<Proposal[]> =>
  openWhere(eq(proposals.spaceId, ctx.place.spaceId), ctx);

/** Also those that the actor may not see. */
export const openInServer = (serverId: string, ctx: Workspace): Promise<Proposal[]> =>
  openWhere(eq(proposals.serverId, serverId), ctx);

export function numbered(number: number, { db, place }: Workspace): Promise<Proposal | undefined> {
  return db
    .select()
    .from(proposals)
    .where(and(eq(proposals.spaceId, place.spaceId), eq(proposals.number, number)))
    .get();
}

/** Throws a `Problem` for a proposal that does not exist here, or is no longer open. */
export async function findOpen(number: number, ctx: Workspace): Promise<Proposal> {
  const proposal = await numbered(number, ctx);
  if (!proposal) {
    throw new Problem({
      en: `There is no proposal ${number} here. \`proposals\` lists the open ones.`,
      nb: `Det finnes ikke noe forslag ${number} her. \`forslag\` viser de åpne.`,
    });
  }
  const { lapsesAt, decidedBy } = proposal;
  const status = proposal.status === 'open' && lapsesAt !== null && lapsesAt <= ctx.now ? 'lapsed' : proposal.status;
  if (status === 'open') return proposal;
  const by = decidedBy ? { en: ` by ${mention(decidedBy)}`, nb: ` av ${mention(decidedBy)}` } : { en: '', nb: '' };
  throw new Problem({
    en: `Proposal ${number} is already ${STATUS_WORDS[status].en}${by.en}.`,
    nb: `Forslag ${number} er allerede ${STATUS_WORDS[status].nb}${by.nb}.`,
  });
}

export async function addProposal(
  content: Partial<Pick<Proposal, 'text' | 'call' | 'words' | 'lapsesAt'>>,
  ctx: Context,
): Promise<Proposal> {
  const { db, place, asker, now, language } = ctx;
  if ((await openProposals(ctx)).filter(({ authorId }) => authorId === asker.id).length >= MAX_OPEN_EACH) {
    throw new Problem({
      en: `You have ${MAX_OPEN_EACH} open proposals here. Withdraw one, or wait for an answer.`,
      nb: `Du har ${MAX_OPEN_EACH} åpne forslag her. Trekk ett, eller vent på svar.`,
    });
  }
  const last = await db
    .select({ number: max(proposals.number) })
    .from(proposals)
    .where(eq(proposals.spaceId, place.spaceId))
    .get();
  const proposal: Proposal = {
    id: newId(now),
    serverId: place.serverId,
    spaceId: place.spaceId,
    placeId: place.id,
    number: (last?.number ?? 0) + 1,
    authorId: asker.id,
    language,
    status: 'open',
    createdAt: now,
    decidedBy: null,
    reason: null,
    text: null,
    call: null,
    words: null,
    lapsesAt: null,
    ...content,
  };
  await db.insert(proposals).values(proposal);
  return proposal;
}

export interface Tally {
  inFavour: number;
  against: number;
}

export async function tallies(db: Db, list: readonly Proposal[]): Promise<(proposal: Proposal) => Tally> {
  const rows = await db
    .select({ id: votes.proposalId, inFavour: votes.inFavour, voters: count() })
    .from(votes)
    .where(
      inArray(
        votes.proposalId,
        list.map(({ id }) => id),
      ),
    )
    .groupBy(votes.proposalId, votes.inFavour);
  const voters = (id: string, inFavour: boolean) =>
    rows.find((row) => row.id === id && row.inFavour === inFavour)?.voters ?? 0;
  return ({ id }) => ({ inFavour: voters(id, true), against: voters(id, false) });
}
