import { closeSync, existsSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { SetupError } from '../setup-error.js';
import { columnsByTable, type Database, type Db, dbOver, type TransactionOptions } from './database.js';
import { fileFault, kindOfFault } from './faults.js';
import { makeFolder, refuseReadOnly } from './files.js';
import { currentFormat, migrate, refuseNewerFormat, VERSION_TABLE } from './migrate.js';
import { requireDriver } from './sqlite-driver.js';
import { atOnce, runnerOn, together } from './sqlite-queries.js';

/** Short enough that a button press is still answered within Discord's three seconds. */
const LOCK_PATIENCE_MS = 2000;
const LOCK_RETRY_MS = 10;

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
        if (kindOfFault(error) !== 'locked' || performance.now() > deadline) throw error;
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

/** The stored format, once it is clear that this release may write to the file. */
export function usableFormat(connection: Sqlite.Database): number {
  // One transaction, since a process that starts at the same time may be making the tables.
  const [stored, hasTables] = connection.transaction(() => {
    // Tools that replicate SQLite add tables whose names begin with an underscore.
    const anyTable = `select 1 from sqlite_master where type = 'table' and name not glob '_*'`;
    return [storedFormat(connection), !!connection.prepare(anyTable).get()] as const;
  })();
  refuseNewerFormat('sqlite', stored);
  if (stored > 0 || !hasTables) return stored;
  throw new SetupError(
    `${connection.name} is another program's database, and was left untouched. Set DATABASE_URL to a new file. Bottus's data comes in with \`portner import bottus\`.`,
  );
}

/** It holds what people said, so other users of the machine may not read it. SQLite gives its side files the same mode. */
function createPrivately(path: string): void {
  makeFolder(dirname(path));
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
}

export async function openSqlite(path: string): Promise<Database> {
  let writer: Sqlite.Database | undefined;
  let reader: Sqlite.Database | undefined;
  try {
    requireDriver();
    refuseReadOnly(path);
    createPrivately(path);
    writer = new Sqlite(path);
    const stored = usableFormat(writer);
    const outdated = stored < currentFormat('sqlite');
    if (outdated && stored > 0) {
      const copy = `${path}.format-${stored}.bak`;
      createPrivately(copy);
      await writer.backup(copy);
    }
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
    throw (
      fileFault(error, path) ??
      new SetupError(
        `Cannot open the database ${path}: ${error.message}. Set DATABASE_URL to a Portner database, or to a new file in a folder that this user may write to.`,
      )
    );
  }
}
