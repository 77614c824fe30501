import { readMigrationFiles } from 'drizzle-orm/migrator';
import { shipped } from '../paths.js';
import { SetupError } from '../setup-error.js';
import type { Database } from './database.js';

export const VERSION_TABLE = 'portner_format';

const migrationsOf = (dialect: Database['dialect']) =>
  readMigrationFiles({ migrationsFolder: shipped('migrations', dialect) });

/** A format's version is the number of migrations that made it. */
export const currentFormat = (dialect: Database['dialect']): number => migrationsOf(dialect).length;

export function refuseNewerFormat(dialect: Database['dialect'], stored: number): void {
  if (stored <= currentFormat(dialect)) return;
  throw new SetupError(
    `The database in DATABASE_URL was written by a newer Portner (format ${stored}; this one reads up to ${currentFormat(dialect)}). It was left untouched. Upgrade Portner, or restore an older backup.`,
  );
}

/** Brings the database to the current format, all or nothing. Processes that start together take turns. */
export async function migrate(database: Database): Promise<void> {
  const migrations = migrationsOf(database.dialect);
  await database.transaction(
    async ({ raw }) => {
      await raw(`create table if not exists ${VERSION_TABLE} (version integer primary key)`);
      const stored = Number((await raw(`select max(version) from ${VERSION_TABLE}`))[0]?.[0]);
      refuseNewerFormat(database.dialect, stored);
      for (const [index, migration] of migrations.entries()) {
        if (index < stored) continue;
        for (const statement of migration.sql) if (statement.trim()) await raw(statement);
        await raw(`insert into ${VERSION_TABLE} values (?)`, [index + 1]);
      }
    },
    { lock: VERSION_TABLE },
  );
}
