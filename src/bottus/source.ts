import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { SetupError } from '../setup-error.js';

export type Row = Record<string, unknown>;

export interface BottusData {
  roles: Row[];
  events: Row[];
  memories: Row[];
}

const MAIN = 'bot.db';
const CALENDAR = 'calendar-v2.db';

function rowsOf(file: string, table: string): Row[] {
  if (!existsSync(file)) return [];
  let source: Sqlite.Database | undefined;
  try {
    source = new Sqlite(file, { readonly: true });
    if (!source.prepare('select 1 from sqlite_master where name = ?').get(table)) return [];
    // An id that was stored as a number would lose its last digits as a JavaScript one.
    return source.prepare<[], Row>(`select * from ${table}`).safeIntegers().all();
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
    throw new SetupError(`${file} cannot be read: ${error.message}. Stop Bottus and copy its data folder again.`);
  } finally {
    source?.close();
  }
}

/** Reads Bottus's data folder, or the folder above it, and changes none of its data. */
export function readBottus(given: string): BottusData {
  const holdsData = (folder: string) => [MAIN, CALENDAR].some((name) => existsSync(join(folder, name)));
  const folder = [given, join(given, 'data')].find(holdsData);
  if (!folder) throw new SetupError(`${given} holds neither ${MAIN} nor ${CALENDAR}. Name Bottus's data folder.`);
  return {
    roles: rowsOf(join(folder, MAIN), 'channel_user_roles'),
    events: rowsOf(join(folder, CALENDAR), 'calendar_events'),
    memories: rowsOf(join(folder, MAIN), 'memories'),
  };
}
