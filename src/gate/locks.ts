import type { Database } from '../db/database.js';

/** The locks of every server and DM that holds a row about a person, in any skill's tables. */
export async function locksAround(database: Database, userId: string): Promise<string[]> {
  const selects = [...(await database.tables())].flatMap(([table, columns]) => {
    if (!columns.includes('user_id') || !columns.includes('server_id')) return [];
    const home = columns.includes('space_id') ? 'coalesce(server_id, space_id)' : 'server_id';
    return `select ${home} from "${table}" where user_id = ?`;
  });
  const rows = await database.read.raw(
    selects.join(' union '),
    selects.map(() => userId),
  );
  return rows.flatMap(([lock]) => (lock ? String(lock) : []));
}
