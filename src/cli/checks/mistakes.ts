import Sqlite from 'better-sqlite3';
import { systemClock } from '../../clock.js';
import { isPostgresUrl } from '../../config.js';
import { type Db, dbOver } from '../../db/database.js';
import { currentFormat } from '../../db/migrate.js';
import { openDatabase } from '../../db/open.js';
import { inspectPostgres } from '../../db/postgres.js';
import { atOnce, runnerOn } from '../../db/sqlite-queries.js';
import { recentMistakes } from '../../gate/mistakes.js';
import { type Finding, warning } from '../../sdk/finding.js';
import type { Setup } from '../setup.js';

/** Neither makes nor upgrades the database, since an older release may still be running on it. */
async function reading<T>({ config: { DATABASE_URL }, log }: Setup, read: (db: Db) => Promise<T[]>): Promise<T[]> {
  if (isPostgresUrl(DATABASE_URL)) {
    if ((await inspectPostgres(DATABASE_URL, log)) !== currentFormat('postgres')) return [];
    const database = await openDatabase(DATABASE_URL, log);
    return read(database.read).finally(() => database.close());
  }
  const file = new Sqlite(DATABASE_URL, { readonly: true });
  return read(dbOver(atOnce(runnerOn(file)))).finally(() => file.close());
}

/** The mistakes that skills made as they ran, in the last day. */
export async function checkMistakes(setup: Setup): Promise<Finding[]> {
  // A database that cannot be read is for its own check to report.
  const found = await reading(setup, async (db) => recentMistakes(db, systemClock.now())).catch(() => []);
  return found.map(({ message, at }) => warning(`Seen ${new Date(at).toISOString().slice(0, 16)}Z: ${message}`));
}
