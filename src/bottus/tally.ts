import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type { Db } from '../db/database.js';
import { Problem } from '../sdk/errors.js';
import type { Workspace } from '../sdk/workspace.js';
import type { Channels } from './channels.js';
import { bottusImports } from './schema.js';
import type { Row } from './source.js';

/** The transaction that everything is imported in. */
export interface Target {
  db: Db;
  now: number;
  channels: Channels;
  workspaceIn(channelId: string): Promise<Workspace>;
}

/** Leaves one row out, for the reason in its message. */
export class Skip extends Error {}

const isRefusal = (error: unknown): error is Error => error instanceof Skip || error instanceof Problem;

/** What became of the rows of one table. */
export class Tally {
  imported = 0;
  /** Imported before, or already here in another way. */
  known = 0;
  readonly skipped: string[] = [];
  /** Imported, but not quite as they were. */
  readonly notes: string[] = [];
}

export interface Importer<T> {
  schema: z.ZodType<T>;
  /** What makes a row the same one in a later run. */
  identity(row: T): unknown[];
  /** False when Portner has it already. */
  store(row: T, note: (text: string) => void): Promise<boolean>;
}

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

export async function importRows<T>(db: Db, rows: Row[], { schema, identity, store }: Importer<T>): Promise<Tally> {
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
