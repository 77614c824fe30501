import { isPostgresUrl } from '../config.js';
import type { Log } from '../log.js';
import type { Database } from './database.js';

/** Opens the database in the current format, loading only the driver that it needs. */
export async function openDatabase(url: string, log: Log): Promise<Database> {
  if (isPostgresUrl(url)) return (await import('./postgres.js')).openPostgres(url, log);
  return (await import('./sqlite.js')).openSqlite(url);
}
