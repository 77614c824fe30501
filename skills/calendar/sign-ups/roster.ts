import { and, eq } from 'drizzle-orm';
import type { Db } from 'portner/internal';
import { type Entry, keyOf } from '../events/entry.js';
import { type Signup, type Status, signups } from '../schema.js';

export const atOccurrence = (eventId: string, key: number) =>
  and(eq(signups.eventId, eventId), eq(signups.occurrence, key));

/** Everyone who is on a list for one occurrence, in the order that they got there. */
export async function signupsOf(db: Db, entry: Entry): Promise<Signup[]> {
  return db
    .select()
    .from(signups)
    .where(atOccurrence(entry.event.id, keyOf(entry)))
    .orderBy(signups.turn);
}

export const withStatus = (all: readonly Signup[], ...wanted: Status[]): Signup[] =>
  all.filter(({ status }) => status && wanted.includes(status));

type SignupChange = Partial<Pick<Signup, 'status' | 'duty' | 'attended'>>;

/** The lists of one occurrence, read once and kept in step with what is written. */
export class Roster {
  private constructor(
    private readonly db: Db,
    readonly entry: Entry,
    private all: Signup[],
  ) {}

  static async of(db: Db, entry: Entry): Promise<Roster> {
    return new Roster(db, entry, await signupsOf(db, entry));
  }

  find(userId: string): Signup | undefined {
    return this.all.find((signup) => signup.userId === userId);
  }

  with(...wanted: Status[]): Signup[] {
    return withStatus(this.all, ...wanted);
  }

  get freeSeats(): number {
    return Math.max(0, (this.entry.event.seats ?? Infinity) - this.with('going').length);
  }

  /** A new status puts the person last in its list. */
  async set(userId: string, change: SignupChange): Promise<void> {
    const { id: eventId, serverId, spaceId } = this.entry.event;
    const known = this.find(userId);
    const keepsTurn = known && (change.status ?? known.status) === known.status;
    const turn = keepsTurn ? known.turn : (this.all.at(-1)?.turn ?? 0) + 1;
    const blank = { eventId, occurrence: keyOf(this.entry), userId, serverId, spaceId };
    const row = { ...blank, status: null, duty: null, attended: null, ...known, ...change, turn };
    await this.db
      .insert(signups)
      .values(row)
      .onConflictDoUpdate({ target: [signups.eventId, signups.occurrence, signups.userId], set: { ...change, turn } });
    this.all = [...this.all.filter((signup) => signup !== known), row].sort((a, b) => a.turn - b.turn);
  }
}
