import { LRUCache } from 'lru-cache';
import pg from 'pg';
import type { Log } from '../log.js';
import { SetupError } from '../setup-error.js';
import { columnsByTable, type Database, type Db, dbOver, type Query, type TransactionOptions } from './database.js';
import { migrate } from './migrate.js';

/** Drizzle writes SQLite's SQL. PostgreSQL numbers its placeholders and takes no table in a conflict target. */
const translations = new LRUCache<string, string>({
  max: 500,
  memoMethod(sql) {
    let placeholders = 0;
    return sql
      .replace(/on conflict \([^)]*\)/g, (target) => target.replace(/"[^"]+"\./g, ''))
      .replace(/'[^']*'|"[^"]*"|\?/g, (token) => (token === '?' ? `$${++placeholders}` : token));
  },
});

// PostgreSQL's text cannot hold a NUL.
const storable = (value: unknown) => (typeof value === 'string' ? value.replaceAll('\0', '') : value);

function queryOn(client: pg.Pool | pg.PoolClient): Query {
  return async (sql, params = []) =>
    (await client.query({ text: translations.memo(sql), values: params.map(storable), rowMode: 'array' })).rows;
}

class PostgresDatabase implements Database {
  readonly dialect = 'postgres';
  readonly read: Db;
  readonly #handles = new WeakMap<pg.PoolClient, Db>();

  /** Reads have a pool of their own, so that transactions waiting for a lock cannot starve them. */
  constructor(
    private readonly readers: pg.Pool,
    private readonly writers: pg.Pool,
  ) {
    this.read = dbOver(queryOn(readers));
  }

  async transaction<T>(work: (db: Db) => Promise<T>, { lock, durable = true }: TransactionOptions = {}): Promise<T> {
    const client = await this.writers.connect();
    const db = this.#handles.get(client) ?? dbOver(queryOn(client));
    this.#handles.set(client, db);
    let broken = false;
    try {
      await client.query(durable ? 'begin' : 'begin; set local synchronous_commit = off');
      if (lock) await db.raw('select pg_advisory_xact_lock(hashtextextended(?, 0))', [lock]);
      const value = await work(db);
      // After a failed statement that `work` swallowed, a commit silently rolls back.
      if ((await client.query('commit')).command !== 'COMMIT') throw new Error('The transaction was rolled back');
      return value;
    } catch (error) {
      await client.query('rollback').catch(() => {
        broken = true;
      });
      throw error;
    } finally {
      client.release(broken);
    }
  }

  async tables(): Promise<Map<string, string[]>> {
    return columnsByTable(
      await this.read.raw(
        `select table_name, column_name from information_schema.columns
         where table_schema = current_schema() order by table_name, ordinal_position`,
      ),
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.readers.end(), this.writers.end()]);
  }
}

function poolFor(url: string, log: Log): pg.Pool {
  const types = new pg.TypeOverrides();
  // Times and counts fit a number; Discord's ids are stored as text.
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    max: 8,
    keepAlive: true,
    connectionTimeoutMillis: 5000,
    lock_timeout: 10_000,
    query_timeout: 60_000,
    // Frees the locks of a process that froze or lost its network.
    idle_in_transaction_session_timeout: 30_000,
  });
  // A dropped connection also fails its query, which is where it is handled. Unheard, it would end the process.
  pool.on('connect', (client) => client.on('error', () => undefined));
  pool.on('error', (error) => log.warn({ cause: error.message }, 'Lost a connection to PostgreSQL'));
  return pool;
}

export async function openPostgres(url: string, log: Log): Promise<Database> {
  const database = new PostgresDatabase(poolFor(url, log), poolFor(url, log));
  try {
    await migrate(database);
    return database;
  } catch (error) {
    await database.close();
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    throw new SetupError(
      `Cannot open the PostgreSQL database: ${error.message || 'no connection'}. Check that the server runs, and the host, user, password and database in DATABASE_URL.`,
    );
  }
}
