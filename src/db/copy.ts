import { createHash } from 'node:crypto';
import type Sqlite from 'better-sqlite3';
import { SetupError } from '../setup-error.js';
import type { Database, Db } from './database.js';
import { VERSION_TABLE } from './migrate.js';
import { storable } from './postgres.js';

const BATCH = 500;

export interface Progress {
  step: 'copied' | 'verified';
  table: string;
  rows: number;
  total: number;
}

interface Table {
  name: string;
  columns: readonly string[];
  total: number;
}

/** Of rows in any order, so that neither side has to sort. */
class Checksum {
  rows = 0;
  #sum = 0n;

  add(rows: readonly unknown[][]): void {
    this.rows += rows.length;
    for (const row of rows) this.#sum += BigInt(`0x${createHash('sha256').update(JSON.stringify(row)).digest('hex')}`);
  }

  equals(other: Checksum): boolean {
    return this.rows === other.rows && this.#sum === other.#sum;
  }
}

const quoted = (names: readonly string[]) => names.map((name) => `"${name}"`).join(', ');
const selection = ({ name, columns }: Table) => `select ${quoted(columns)} from "${name}"`;

function* rowsInSqlite(source: Sqlite.Database, table: Table): Generator<unknown[][]> {
  let rows: unknown[][] = [];
  for (const row of source.prepare<[], unknown[]>(selection(table)).raw().iterate()) {
    if (rows.push(row.map(storable)) < BATCH) continue;
    yield rows;
    rows = [];
  }
  if (rows.length) yield rows;
}

async function* rowsInPostgres({ raw }: Db, table: Table): AsyncGenerator<unknown[][]> {
  await raw(`declare copied no scroll cursor for ${selection(table)}`);
  const next = () => raw(`fetch ${BATCH} from copied`);
  for (let rows = await next(); rows.length; rows = await next()) yield rows;
  await raw('close copied');
}

async function copyTable(source: Sqlite.Database, db: Db, table: Table, report: (progress: Progress) => void) {
  const { name, columns, total } = table;
  const [sent, stored] = [new Checksum(), new Checksum()];
  const oneRow = `(${columns.map(() => '?')})`;
  for (const rows of rowsInSqlite(source, table)) {
    await db.raw(`insert into "${name}" (${quoted(columns)}) values ${rows.map(() => oneRow)}`, rows.flat());
    sent.add(rows);
    report({ step: 'copied', table: name, rows: sent.rows, total });
  }
  for await (const rows of rowsInPostgres(db, table)) {
    stored.add(rows);
    if (stored.rows < total) report({ step: 'verified', table: name, rows: stored.rows, total });
  }
  if (!stored.equals(sent)) throw new Error('what PostgreSQL gives back differs from the file');
  await db.raw(`analyze "${name}"`);
  report({ step: 'verified', table: name, rows: total, total });
}

async function refuseToOverwrite({ raw }: Db, tables: readonly Table[]): Promise<void> {
  // A bot that starts meanwhile must not add rows of its own.
  await raw(`lock table ${quoted(tables.map(({ name }) => name))} in exclusive mode`);
  for (const { name } of tables) {
    if (!(await raw(`select 1 from "${name}" limit 1`)).length) continue;
    throw new SetupError(
      `The PostgreSQL database already holds data (in ${name}), and was left untouched. Copy to a new, empty database.`,
    );
  }
}

/**
 * Copies one moment of a SQLite file to an empty PostgreSQL database of the same format, all or nothing.
 * `leftOut` names the file's tables that are not Portner's.
 */
export async function copyToPostgres(source: Sqlite.Database, target: Database, report: (progress: Progress) => void) {
  const known = await target.tables();
  source.exec('begin');
  try {
    const names = source
      .prepare<[string], string>(
        `select name from sqlite_master where type = 'table' and name not like 'sqlite_%' and name <> ? order by name`,
      )
      .pluck()
      .all(VERSION_TABLE);
    const tables = names.flatMap((name) => {
      const columns = known.get(name);
      return columns
        ? { name, columns, total: Number(source.prepare(`select count(*) from "${name}"`).pluck().get()) }
        : [];
    });
    await target.transaction(async (db) => {
      await refuseToOverwrite(db, tables);
      for (const table of tables.filter(({ total }) => total > 0)) {
        await copyTable(source, db, table, report).catch((error: Error) => {
          throw new SetupError(
            `Nothing was copied, because of a fault in ${table.name}: ${error.message}. Mend it, and copy again.`,
          );
        });
      }
    });
    return {
      rows: tables.reduce((sum, { total }) => sum + total, 0),
      leftOut: names.filter((name) => !known.has(name)),
    };
  } finally {
    source.exec('rollback');
  }
}
