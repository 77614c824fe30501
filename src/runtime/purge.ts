import { eq, lt, lte } from 'drizzle-orm';
import { removeAssignmentsIn } from '../access/assignments.js';
import { scopedRoles } from '../access/schema.js';
import { DAY } from '../clock.js';
import type { Db } from '../db/database.js';
import { kindOfFault } from '../db/faults.js';
import { isOutage } from '../db/outage.js';
import type { Core } from '../gate/core.js';
import { audit, departures, handled, outbox, storedButtons, trackedMessages } from '../gate/schema.js';
import { idsFrom } from '../ids.js';

const DEPARTED_SERVER_DAYS = 30;
const HANDLED_DAYS = 2;
/** Only messages for a local chat that nobody opens wait this long. */
const UNSENT_DAYS = 30;
const TRACKED_DAYS = 400;

/** Deletes from every table that has the column, so that a skill's tables need no code of their own for it. */
export async function deleteEverywhere(
  db: Db,
  tables: Map<string, string[]>,
  column: 'server_id' | 'space_id',
  id: string,
) {
  for (const [table, columns] of tables) {
    if (columns.includes(column)) await db.raw(`delete from "${table}" where ${column} = ?`, [id]);
  }
}

async function purgeDepartedServers({ database, clock }: Core): Promise<void> {
  const gone = await database.read
    .select()
    .from(departures)
    .where(lt(departures.at, clock.now() - DEPARTED_SERVER_DAYS * DAY));
  for (const { serverId, channelIds } of gone) {
    const tables = await database.tables();
    await database.transaction(
      async (db) => {
        const stillGone = await db.delete(departures).where(eq(departures.serverId, serverId)).returning();
        if (!stillGone.length) return;
        await removeAssignmentsIn(db, channelIds);
        await deleteEverywhere(db, tables, 'server_id', serverId);
      },
      { lock: serverId },
    );
  }
}

/** Deletes what has been kept long enough. Throws while the database takes no writes. */
export async function purge(core: Core): Promise<void> {
  const { database, config, registry } = core;
  const now = core.clock.now();
  const daysAgo = (days: number) => now - days * DAY;
  const steps: ((db: Db) => Promise<unknown> | undefined)[] = [
    // By id, which has an index, since this is by far the largest table.
    (db) => db.delete(audit).where(lt(audit.id, idsFrom(daysAgo(config.AUDIT_DAYS)))),
    (db) => db.delete(handled).where(lt(handled.at, daysAgo(HANDLED_DAYS))),
    (db) => db.delete(storedButtons).where(lte(storedButtons.expiresAt, now)),
    (db) => db.delete(outbox).where(lt(outbox.dueAt, daysAgo(UNSENT_DAYS))),
    (db) => db.delete(trackedMessages).where(lt(trackedMessages.at, daysAgo(TRACKED_DAYS))),
    (db) => db.delete(scopedRoles).where(lte(scopedRoles.expiresAt, now)),
    ...registry.installed.map(
      ({ data }) =>
        (db: Db) =>
          data?.purge?.(db, now, config),
    ),
  ];
  for (const step of steps) {
    await database
      .transaction(async (db) => step(db), { lock: 'purge', durable: false })
      .catch((err) => {
        // Each later step would wait for the same lock, and hold up reminders and a stop meanwhile.
        if (kindOfFault(err) || isOutage(err)) throw err;
        core.log.warn({ err }, 'A purge failed; it is tried again in an hour');
      });
  }
  await purgeDepartedServers(core);
}
