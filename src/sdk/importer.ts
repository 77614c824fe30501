import type { z } from 'zod';
import type { Db } from '../db/database.js';
import type { Workspace } from './workspace.js';

export type Row = Record<string, unknown>;

/** Leaves one row out, for the reason in its message. */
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

export interface RowReader<T> {
  schema: z.ZodType<T>;
  /** What makes a row the same one in a later run. */
  identity(row: T): unknown[];
  /** False when Portner has it already. */
  store(row: T, note: (text: string) => void): Promise<boolean>;
}

/** The transaction that everything is imported in. */
export interface ImportTarget {
  db: Db;
  now: number;
  channels: {
    /** What is known of each id in the rows. A public thread's kind is `thread`. */
    reports: ReadonlyMap<string, { kind: string; parentId?: string }>;
    /** From an id in the rows to the channel that gets them. */
    moves: ReadonlyMap<string, string>;
  };
  /** The value of --channel, for rows that name none. */
  chosenChannel?: string;
  workspaceIn(channelId: string): Promise<Workspace>;
  /** Takes each row once, and either wholly or not at all. */
  importRows<T>(rows: Row[], reader: RowReader<T>): Promise<Tally>;
}

/** Brings in one table of another program's data. */
export interface Importer {
  /** Its heading in the report. */
  name: string;
  /** The SQLite file in the data folder. */
  file: string;
  table: string;
  /** For rows that belong to a channel: what one is called, and the columns that say where. */
  placed?: { noun: string; channelColumn: string; serverColumn?: string };
  run(target: ImportTarget, rows: Row[]): Promise<Tally>;
}
