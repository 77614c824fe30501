import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { SetupError } from '../setup-error.js';
import { columnsByTable, type Database, type Db, dbOver, type TransactionOptions } from './database.js';
import { currentFormat, migrate, refuseNewerFormat, VERSION_TABLE } from './migrate.js';
import { atOnce, runnerOn, together } from './sqlite-queries.js';

/** Short enough that a button press is still answered within Discord's three seconds. */
const LOCK_PATIENCE_MS = 2000;
const LOCK_RETRY_MS = 10;

const isBusy = (error: unknown) => error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');

/** One connection writes, a transaction at a time. A second one reads, so that no read sees half a change. */
class SqliteDatabase implements Database {
  readonly dialect = 'sqlite';
  readonly read: Db;
  readonly busyRead: Db;
  readonly #write: Db;
  #turn: Promise<unknown> = Promise.resolve();
  #durable: boolean | undefined;

  constructor(
    private readonly writer: Sqlite.Database,
    private readonly reader: Sqlite.Database,
  ) {
    const read = runnerOn(reader);
    this.read = dbOver(atOnce(read));
    this.busyRead = dbOver(together(reader, read));
    this.#write = dbOver(atOnce(runnerOn(writer)));
  }

  transaction<T>(work: (db: Db) => Promise<T>, { durable = true }: TransactionOptions = {}): Promise<T> {
    const deadline = performance.now() + LOCK_PATIENCE_MS;
    const result = this.#turn.then(async () => {
      await this.#begin(durable, deadline);
      try {
        const value = await work(this.#write);
        await this.#write.raw('commit');
        return value;
      } finally {
        if (this.writer.inTransaction) this.writer.exec('rollback');
      }
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }

  // SQLite's own wait for another process would stop the event loop, so the waiting is done here.
  async #begin(durable: boolean, deadline: number): Promise<unknown> {
    if (durable !== this.#durable) this.writer.exec(`pragma synchronous = ${durable ? 'full' : 'normal'}`);
    this.#durable = durable;
    for (;;) {
      try {
        return await this.#write.raw('begin immediate');
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw error;
        await sleep(LOCK_RETRY_MS);
      }
    }
  }

  async tables(): Promise<Map<string, string[]>> {
    return columnsByTable(
      await this.read.raw(
        `select t.name, c.name from sqlite_master t, pragma_table_info(t.name) c
         where t.type = 'table' and t.name not like 'sqlite_%' order by t.name, c.cid`,
      ),
    );
  }

  async close(): Promise<void> {
    await this.#turn;
    this.reader.close();
    this.writer.close();
  }
}

/** The format of an open SQLite file: 0 when Portner has not written to it yet. */
export function storedFormat(connection: Sqlite.Database): number {
  if (!connection.prepare('select 1 from sqlite_master where name = ?').get(VERSION_TABLE)) return 0;
  return Number(connection.prepare(`select max(version) from ${VERSION_TABLE}`).pluck().get());
}

export async function openSqlite(path: string): Promise<Database> {
  let writer: Sqlite.Database | undefined;
  let reader: Sqlite.Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writer = new Sqlite(path);
    const stored = storedFormat(writer);
    refuseNewerFormat('sqlite', stored);
    const outdated = stored < currentFormat('sqlite');
    if (outdated && stored > 0) await writer.backup(`${path}.format-${stored}.bak`);
    writer.pragma('journal_mode = wal');
    writer.pragma('busy_timeout = 0');
    // What a person asks to have erased must not linger in free pages.
    writer.pragma('secure_delete = on');
    // No mmap_size: SQLite would map the file anew after every write, and that costs the next read 0.4 ms.
    reader = new Sqlite(path, { readonly: true });
    const database = new SqliteDatabase(writer, reader);
    if (outdated) await migrate(database);
    return database;
  } catch (error) {
    reader?.close();
    writer?.close();
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    throw new SetupError(
      `Cannot open the database ${path}: ${error.message}. Set DATABASE_URL to a Portner database, or to a new file in a folder that this user may write to.`,
    );
  }
}
