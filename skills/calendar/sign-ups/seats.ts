import { and, eq, inArray } from 'drizzle-orm';
import { mention, type Words, type Workspace } from 'portner';
import { type Entry, endOf, entryAt } from '../events/entry.js';
import { type CalendarEvent, type Signup, type Status, signups } from '../schema.js';
import { refreshCard } from '../views/card.js';
import { named } from '../views/wording.js';
import { announce } from './notices.js';
import { Roster } from './roster.js';

/** What a person is told when their status is changed for them. */
export function newsOf(entry: Entry, status: Status): Words {
  const { en, nb } = named(entry);
  if (status === 'going') return { en: `🎟️ You have a seat at ${en}.`, nb: `🎟️ Du har fått plass på ${nb}.` };
  if (status === 'no')
    return { en: `Your sign-up for ${en} was turned down.`, nb: `Påmeldingen din til ${nb} er avslått.` };
  return { en: `You are on the waiting list for ${en}.`, nb: `Du står på ventelisten til ${nb}.` };
}

async function seat(ctx: Workspace, roster: Roster, people: readonly Signup[]): Promise<void> {
  const { entry } = roster;
  if (!people.length || endOf(entry) <= ctx.now) return;
  for (const { userId } of people) await roster.set(userId, { status: 'going' });
  await announce(ctx, entry.event, newsOf(entry, 'going'), people);
}

/** Sets a person's status. A seat that they give up goes to the first who waits, who is pinged. */
export async function setStatus(ctx: Workspace, roster: Roster, userId: string, status: Status): Promise<void> {
  const givesUpSeat = roster.find(userId)?.status === 'going' && status !== 'going';
  const next = roster.with('waiting').slice(0, 1);
  await roster.set(userId, { status, ...(status === 'no' && { duty: null }) });
  if (givesUpSeat && roster.freeSeats) await seat(ctx, roster, next);
}

/** After seats were added or approval was switched off: lets in whoever no longer has a reason to wait. */
export async function fillSeats(ctx: Workspace, event: CalendarEvent): Promise<void> {
  const queues = await ctx.db
    .selectDistinct({ key: signups.occurrence })
    .from(signups)
    .where(and(eq(signups.eventId, event.id), inArray(signups.status, ['waiting', 'pending'])));
  for (const { key } of queues) {
    const entry = await entryAt(event, key);
    if (!entry || endOf(entry) <= ctx.now) continue;
    const roster = await Roster.of(ctx.db, entry);
    for (const { userId } of event.needsApproval ? [] : roster.with('pending')) {
      await roster.set(userId, { status: 'waiting' });
    }
    await seat(ctx, roster, roster.with('waiting').slice(0, roster.freeSeats));
    await refreshCard(ctx, entry);
  }
}

/** Where a person now stands, as a sentence. */
export function standingOf(roster: Roster, userId: string): Words {
  const who = mention(userId);
  const { en, nb } = named(roster.entry);
  const number = roster.with('waiting').findIndex((signup) => signup.userId === userId) + 1;
  const sentences: Record<Status, Words> = {
    going: { en: `${who} is going to ${en}.`, nb: `${who} kommer på ${nb}.` },
    maybe: { en: `${who} might come to ${en}.`, nb: `${who} kommer kanskje på ${nb}.` },
    no: { en: `${who} is not coming to ${en}.`, nb: `${who} kommer ikke på ${nb}.` },
    waiting: {
      en: `${who} is number ${number} on the waiting list for ${en}.`,
      nb: `${who} er nummer ${number} på ventelisten til ${nb}.`,
    },
    pending: {
      en: `${who} has asked to join ${en}, and waits for the organiser's approval.`,
      nb: `${who} vil være med på ${nb} og venter på godkjenning fra arrangøren.`,
    },
  };
  return sentences[roster.find(userId)?.status ?? 'no'];
}
