import { createHash } from 'node:crypto';
import type { Db } from '../db/database.js';
import { Problem } from '../sdk/errors.js';
import { type Row, type RowReader, Skip, Tally } from '../sdk/importer.js';
import { bottusImports } from './schema.js';

const isRefusal = (error: unknown): error is Error => error instanceof Skip || error instanceof Problem;

/** A limit may be found to be passed only after the row is written, and a skipped row must leave nothing. */
async function wholly<T>({ raw }: Db, work: () => Promise<T>): Promise<T> {
  await raw('savepoint bottus_row');
  try {
    const result = await work();
    await raw('release bottus_row');
    return result;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await raw('rollback to bottus_row');
    await raw('release bottus_row');
    throw error;
  }
}

export async function importRows<T>(db: Db, rows: Row[], { schema, identity, store }: RowReader<T>): Promise<Tally> {
  const tally = new Tally();
  const taken = new Set((await db.select().from(bottusImports)).map(({ key }) => key));
  for (const row of rows) {
    const about = (text: string) => `row ${String(row.id ?? 'without an id')}: ${text}`;
    const { data, error } = schema.safeParse(row);
    if (error) {
      tally.skipped.push(about(`${error.issues[0]?.path[0]?.toString()} ${error.issues[0]?.message}`));
      continue;
    }
    const key = createHash('sha256')
      .update(JSON.stringify(identity(data)))
      .digest('base64url');
    const notes: string[] = [];
    try {
      const isNew = !taken.has(key) && (await wholly(db, () => store(data, (text) => notes.push(about(text)))));
      tally[isNew ? 'imported' : 'known']++;
      tally.notes.push(...notes);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      tally.skipped.push(about(error.message));
      continue;
    }
    if (!taken.has(key)) await db.insert(bottusImports).values({ key });
    taken.add(key);
  }
  return tally;
}
