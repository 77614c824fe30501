import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { requireDriver } from '../db/sqlite-driver.js';
import type { Importer, Row } from '../sdk/importer.js';
import { idsIn } from '../sdk/importer-cells.js';
import { SetupError } from '../setup-error.js';

export interface BottusData {
  tables: { importer: Importer; rows: Row[] }[];
  /** The files and tables that were not there, and the tables that are not imported. */
  remarks: string[];
}

export const counted = (size: number, noun: string): string => `${size} ${noun}${size === 1 ? '' : 's'}`;

/** The tables whose rows belong to a channel. */
export const placedIn = ({ tables }: BottusData) =>
  tables.flatMap(({ importer: { placed }, rows }) => (placed ? { ...placed, rows } : []));

export const channelIdsIn = (data: BottusData): string[] =>
  idsIn(placedIn(data).flatMap(({ rows, channelColumn }) => rows.map((row) => row[channelColumn])));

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
export function readBottus(given: string, importers: readonly Importer[]): BottusData {
  const files = [...new Set(importers.map(({ file }) => file))];
  const holdsData = (folder: string) => files.some((name) => existsSync(join(folder, name)));
  const isFile = files.includes(basename(given));
  const folder = (isFile ? [dirname(given)] : [given, join(given, 'data')]).find(holdsData);
  if (!folder) throw new SetupError(`${given} holds neither ${files.join(' nor ')}. Name Bottus's data folder.`);
  const remarks: string[] = [];
  const wantedIn = (name: string) => importers.filter(({ file }) => file === name).map(({ table }) => table);
  const found = new Map(files.map((name) => [name, tablesIn(join(folder, name), wantedIn(name), remarks)]));
  const tables = importers.map((importer) => {
    const { file, table } = importer;
    const rows = found.get(file)?.get(table);
    if (!rows) remarks.push(`There is no ${file} with a table ${table} in ${folder}.`);
    return { importer, rows: rows ?? [] };
  });
  return { tables, remarks };
}
