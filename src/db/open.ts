import type { Log } from '../log.js';
import type { Database } from './database.js';

export const isPostgresUrl = (url: string): boolean => /^postgres(ql)?:\/\//i.test(url);

/** Opens the database in the current format, loading only the driver that it needs. */
export async function openDatabase(url: string, log: Log): Promise<Database> {
  if (isPostgresUrl(url)) return (await import('./postgres.js')).openPostgres(url, log);
  return (await import('./sqlite.js')).openSqlite(url);
}
