import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { requireDriver } from '../db/sqlite-driver.js';
import { SetupError } from '../setup-error.js';
import { counted, idsIn } from './cells.js';

export type Row = Record<string, unknown>;

export interface BottusData {
  roles: Row[];
  events: Row[];
  memories: Row[];
  /** The files and tables that were not there, and the tables that are not imported. */
  remarks: string[];
}

export const channelIdsIn = ({ roles, events }: BottusData): string[] =>
  idsIn([...roles.map((row) => row.channel_id), ...events.map((row) => row.channelId)]);

const MAIN = 'bot.db';
const CALENDAR = 'calendar-v2.db';

/** SQLite makes side files even to read, so a database that no program has open is read from a copy. */
function readable(file: string, scratch: string): string {
  if (existsSync(`${file}-shm`)) return file;
  const copy = join(scratch, basename(file));
  for (const ending of ['', '-wal']) if (existsSync(file + ending)) copyFileSync(file + ending, copy + ending);
  return copy;
}

/** Without SQLite's own tables and those behind a search index. */
const ORDINARY_TABLES = `select name from pragma_table_list where type = 'table' and name not glob 'sqlite_*' order by name`;

/** The rows of those of the tables that are there. Any other table that has rows gets a remark. */
function tablesIn(file: string, tables: string[], remarks: string[]): Map<string, Row[]> {
  const found = new Map<string, Row[]>();
  if (!existsSync(file)) return found;
  requireDriver();
  const scratch = mkdtempSync(join(tmpdir(), 'portner-'));
  let source: Sqlite.Database | undefined;
  try {
    source = new Sqlite(readable(file, scratch), { readonly: true });
    for (const table of tables) {
      if (!source.prepare('select 1 from sqlite_master where name = ?').get(table)) continue;
      // An id that was stored as a number would lose its last digits as a JavaScript one.
      found.set(table, source.prepare<[], Row>(`select * from ${table}`).safeIntegers().all());
    }
    for (const table of source.prepare<[], string>(ORDINARY_TABLES).pluck().all()) {
      if (found.has(table)) continue;
      const size = source
        .prepare<[], number>(`select count(*) from "${table.replaceAll('"', '""')}"`)
        .pluck()
        .get();
      if (size) remarks.push(`Not imported: ${counted(size, 'row')} in the table ${table} of ${basename(file)}.`);
    }
    return found;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new SetupError(`${file} cannot be read: ${error.message}. Stop Bottus and copy its data folder again.`);
  } finally {
    source?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Reads Bottus's data folder, given as itself, the folder above it or one of its files. Changes nothing there. */
export function readBottus(given: string): BottusData {
  const holdsData = (folder: string) => [MAIN, CALENDAR].some((name) => existsSync(join(folder, name)));
  const isFile = [MAIN, CALENDAR].includes(basename(given));
  const folder = (isFile ? [dirname(given)] : [given, join(given, 'data')]).find(holdsData);
  if (!folder) throw new SetupError(`${given} holds neither ${MAIN} nor ${CALENDAR}. Name Bottus's data folder.`);
  const remarks: string[] = [];
  const tables = new Map([
    ...tablesIn(join(folder, MAIN), ['channel_user_roles', 'memories'], remarks),
    ...tablesIn(join(folder, CALENDAR), ['calendar_events'], remarks),
  ]);
  const read = (name: string, table: string) => {
    const rows = tables.get(table);
    if (!rows) remarks.push(`There is no ${name} with a table ${table} in ${folder}.`);
    return rows ?? [];
  };
  return {
    roles: read(MAIN, 'channel_user_roles'),
    events: read(CALENDAR, 'calendar_events'),
    memories: read(MAIN, 'memories'),
    remarks,
  };
}
