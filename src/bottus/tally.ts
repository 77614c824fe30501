import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Workspace } from '../actions/context.js';
import { Problem } from '../actions/problem.js';
import type { Db } from '../db/database.js';
import { bottusImports } from './schema.js';
import type { Row } from './source.js';

/** The transaction that everything is imported in. */
export interface Target {
  db: Db;
  /** The channel of a thread that the bot has seen. Whether the thread is private is not stored. */
  parentOf(channelId: string): Promise<string | undefined>;
  workspaceIn(channelId: string): Promise<Workspace>;
}

/** Leaves one row out, for the reason in its message. Throw it before writing anything. */
export class Skip extends Error {}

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

export async function importRows<T>(db: Db, rows: Row[], { schema, identity, store }: Importer<T>): Promise<Tally> {
  const tally = new Tally();
  const taken = new Set((await db.select().from(bottusImports)).map(({ key }) => key));
  for (const row of rows) {
    const about = (text: string) => `row ${String(row.id)}: ${text}`;
    const { data, error } = schema.safeParse(row);
    if (error) {
      tally.skipped.push(about(`${error.issues[0]?.path[0]?.toString()} ${error.issues[0]?.message}`));
      continue;
    }
    const key = createHash('sha256')
      .update(JSON.stringify(identity(data)))
      .digest('base64url');
    try {
      const isNew = !taken.has(key) && (await store(data, (text) => tally.notes.push(about(text))));
      tally[isNew ? 'imported' : 'known']++;
    } catch (error) {
      if (!(error instanceof Skip || error instanceof Problem)) throw error;
      tally.skipped.push(about(error.message));
      continue;
    }
    if (!taken.has(key)) await db.insert(bottusImports).values({ key });
    taken.add(key);
  }
  return tally;
}

// Each message below follows the column's name in the report.

export const cell = z.unknown().transform((value) => String(value ?? '').trim());

/** Bottus stores a mention as it was typed. */
export const id = cell
  .transform((text) => text.replace(/^<[@#]!?(\d+)>$/, '$1'))
  .pipe(z.string().regex(/^\d{1,20}$/, 'is not a Discord id'));

export const filled = (max: number) =>
  cell.pipe(z.string().min(1, 'is empty').max(max, `is longer than ${max} characters`));
