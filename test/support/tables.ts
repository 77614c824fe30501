import { openDatabase } from '../../src/db/open.js';
import { createLog } from '../../src/log.js';

/** Runs one query on a stage's database through a connection of its own, and gives the rows as arrays. */
export async function rowsOf({ env }, sql: string) {
  const database = await openDatabase(env.DATABASE_URL, createLog({}));
  return database.read.raw(sql).finally(() => database.close());
}
