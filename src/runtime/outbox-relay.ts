import { and, count, eq, lt, lte, notExists, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import { prepared } from '../db/database.js';
import type { Core } from '../gate/core.js';
import { reportTrouble } from '../gate/failure.js';
import { asDirectMessage, trackMessage } from '../gate/outbox.js';
import { outbox } from '../gate/schema.js';
import { type Sent, Undeliverable } from '../gate/transport.js';
import { Gauge } from '../prom-client.js';
import { backoff, CLAIM, MAX_ATTEMPTS } from './backoff.js';
import type { Transports } from './transports.js';

type Row = typeof outbox.$inferSelect;

const AT_ONCE = 8;

const GAVE_UP = { en: 'I gave up sending a message', nb: 'Jeg ga opp å sende en melding' };

/** The first message to each recipient. Prepared, since it is asked after every change. */
const dueMessages = prepared((db) => {
  const earlier = alias(outbox, 'earlier');
  const ahead = db
    .select({ id: earlier.id })
    .from(earlier)
    .where(and(eq(earlier.lane, outbox.lane), lt(earlier.id, outbox.id)));
  const among = (recipients?: SQL) =>
    db
      .select()
      .from(outbox)
      .where(and(lte(outbox.dueAt, sql.placeholder('now')), recipients, notExists(ahead)))
      .orderBy(outbox.dueAt)
      .limit(2 * AT_ONCE)
      .prepare();
  return { all: among(), local: among(eq(outbox.local, true)), discord: among(eq(outbox.local, false)) };
});

/** Empties the outbox. A message that is taken over from a dead process has the same nonce, and so shows once. */
export class OutboxRelay {
  readonly underWay = new Map<string, Promise<void>>();

  constructor(
    private readonly core: Core,
    private readonly transports: Transports,
  ) {
    new Gauge({
      name: 'portner_outbox_depth',
      help: 'Messages waiting to be sent.',
      registers: [core.metrics],
      async collect() {
        for (const { value } of await core.database.read.select({ value: count() }).from(outbox)) this.set(value);
      },
    });
  }

  /** Starts the deliveries that are due, without waiting for them: a slow channel holds up no other. */
  async dispatch(): Promise<void> {
    const served = this.transports.served();
    if (!served) return;
    const due = await dueMessages(this.core.database.read)[served].all({ now: this.core.clock.now() });
    for (const row of due) {
      if (this.underWay.has(row.id) || this.underWay.size >= AT_ONCE) continue;
      const delivery = this.#deliver(row)
        .then(this.core.wake, (err) => this.core.log.warn({ err }, 'The outbox could not be updated'))
        .finally(() => this.underWay.delete(row.id));
      this.underWay.set(row.id, delivery);
    }
  }

  async #deliver(row: Row): Promise<void> {
    const attempts = row.attempts + 1;
    if (!(await this.#postpone(row, CLAIM, attempts))) return;
    let sent: Sent | undefined;
    try {
      sent = await this.#sendWhileClaimed({ ...row, attempts });
    } catch (error) {
      if (!(error instanceof Undeliverable) && attempts < MAX_ATTEMPTS) {
        this.core.log.warn({ err: error, attempts }, 'A message will be sent again later');
        await this.#postpone({ ...row, attempts }, backoff(attempts), attempts);
        return;
      }
      const what = error instanceof Undeliverable ? error.words : GAVE_UP;
      const channelId = 'channelId' in row.recipient ? row.lane : undefined;
      if (what) reportTrouble(this.core, { serverId: row.serverId, channelId, what, error });
      if ('channelId' in row.recipient && row.recipient.fallback) return this.#redirect(row, row.recipient.fallback);
    }
    await this.core.database.transaction(async (db) => {
      await db.delete(outbox).where(eq(outbox.id, row.id));
      await trackMessage({ db, now: this.core.clock.now(), serverId: row.serverId }, row.message, sent);
    });
  }

  async #redirect({ id, message }: Row, { userId, note }: { userId: string; note?: string }): Promise<void> {
    const text = [message.text, note && `-# ${note}`].filter(Boolean).join('\n');
    const redirected = { lane: userId, recipient: { userId }, message: asDirectMessage({ ...message, text }) };
    await this.core.database.transaction((db) =>
      db
        .update(outbox)
        .set({ ...redirected, attempts: 0, dueAt: this.core.clock.now() })
        .where(eq(outbox.id, id)),
    );
  }

  /** Renews the claim, so that a wait for Discord's rate limit is not mistaken for a dead process. */
  async #sendWhileClaimed(row: Row): Promise<Sent | undefined> {
    const renewal = setInterval(() => this.#postpone(row, CLAIM, row.attempts).catch(() => false), CLAIM / 3).unref();
    try {
      return await this.transports.transportFor(row.lane)?.deliver?.(row);
    } finally {
      clearInterval(renewal);
    }
  }

  /** False when another process has touched the row since it was read. */
  async #postpone(row: Row, wait: number, attempts: number): Promise<boolean> {
    const updated = await this.core.database.transaction(
      (db) =>
        db
          .update(outbox)
          .set({ dueAt: this.core.clock.now() + wait, attempts })
          .where(and(eq(outbox.id, row.id), eq(outbox.attempts, row.attempts)))
          .returning({ id: outbox.id }),
      { durable: false },
    );
    return updated.length > 0;
  }
}
