import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { MINUTE, SECOND } from '../clock.js';
import type { Log } from '../log.js';
import { PassingSetupError, SetupError } from '../setup-error.js';
import { columnsByTable, type Database, type Db, dbOver, type Query, type TransactionOptions } from './database.js';
import { kindOfFault } from './faults.js';
import { migrate, refuseNewerFormat, VERSION_TABLE } from './migrate.js';
import { DatabaseOutage, isOutage, UncertainCommit } from './outage.js';

const POOL_SIZE = 8;
/** For requests. A migration or a copy takes the time that it needs. */
const TIME_LIMITS: pg.PoolConfig = { lock_timeout: 10 * SECOND, query_timeout: MINUTE };

/** From SQLite's SQL: PostgreSQL numbers its placeholders, and takes no index hint or table in a conflict target. */
const translations = new LRUCache<string, string>({
  max: 500,
  memoMethod(sql) {
    let placeholders = 0;
    return sql
      .replace(/ indexed by \w+/g, '')
      .replace(/on conflict \([^)]*\)/g, (target) => target.replace(/"[^"]+"\./g, ''))
      .replace(/'[^']*'|"[^"]*"|\?/g, (token) => (token === '?' ? `$${++placeholders}` : token));
  },
});

/** PostgreSQL's text cannot hold a NUL. */
export const storable = (value: unknown): unknown => (typeof value === 'string' ? value.replaceAll('\0', '') : value);

/** The SQLSTATEs of a failed connection, a server that stops or starts, and one with no connection to spare. */
const AWAY = /^(08|57P0[1-3]|53300)/;

function rethrow(error: Error & { code?: string }): never {
  const isAway = error instanceof pg.DatabaseError ? AWAY.test(error.code ?? '') : !(error instanceof TypeError);
  throw isAway ? new DatabaseOutage(error.message || error.code) : error;
}

const names = new Map<string, string>();

/** The server plans a named statement once, and keeps it for as long as the connection lasts. */
function statementName(sql: string): string | undefined {
  if (!names.has(sql)) names.set(sql, `portner_${names.size}`);
  return names.get(sql);
}

function queryOn(client: pg.Pool | pg.PoolClient, nameOf?: typeof statementName): Query {
  return async (sql, params = []) => {
    const query = { name: nameOf?.(sql), text: translations.memo(sql), values: params.map(storable) };
    return (await client.query({ ...query, rowMode: 'array' }).catch(rethrow)).rows;
  };
}

function transactionOn(client: pg.PoolClient): Db {
  const query = queryOn(client);
  return dbOver(query, (name) => query('select pg_advisory_xact_lock(hashtextextended(?, 0))', [name]));
}

async function commit(client: pg.PoolClient): Promise<void> {
  const { command } = await client
    .query('commit')
    .catch(rethrow)
    .catch((error) => {
      throw error instanceof DatabaseOutage ? new UncertainCommit(error.message) : error;
    });
  // After a failed statement that the work swallowed, a commit silently rolls back.
  if (command !== 'COMMIT') throw new Error('The transaction was rolled back');
}

class PostgresDatabase implements Database {
  readonly dialect = 'postgres';
  readonly read: Db;
  readonly busyRead: Db;
  readonly #handles = new WeakMap<pg.PoolClient, Db>();

  /** Reads have a pool of their own, so that transactions waiting for a lock cannot starve them. */
  constructor(
    private readonly readers: pg.Pool,
    private readonly writers: pg.Pool,
  ) {
    this.read = dbOver(queryOn(readers));
    this.busyRead = dbOver(queryOn(readers, statementName));
  }

  async transaction<T>(work: (db: Db) => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    const { lock = [], durable = true } = options;
    const client = await this.writers.connect().catch(rethrow);
    const db = this.#handles.get(client) ?? transactionOn(client);
    this.#handles.set(client, db);
    let broken = false;
    try {
      // At a stricter level, which a server may have as its default, reads would date from before the lock.
      const begin = 'begin isolation level read committed';
      await client.query(durable ? begin : `${begin}; set local synchronous_commit = off`).catch(rethrow);
      // In one order, so that two transactions never wait for each other.
      for (const name of [lock].flat().sort()) await db.lock(name);
      const value = await work(db);
      await commit(client);
      return value;
    } catch (error) {
      // Closing the connection rolls back too, and does not wait for a server that has gone silent.
      // A read-only one is closed as well: it would stay so after a failover, or after the setting is lifted.
      broken =
        isOutage(error) || kindOfFault(error) === 'read-only' || !(await client.query('rollback').catch(() => false));
      throw error;
    } finally {
      client.release(broken);
    }
  }

  async tables(): Promise<Map<string, string[]>> {
    return columnsByTable(
      await this.read.raw(
        `select table_name, column_name from information_schema.columns join information_schema.tables
           using (table_schema, table_name)
         where table_schema = current_schema() and table_type = 'BASE TABLE' order by table_name, ordinal_position`,
      ),
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.readers.end(), this.writers.end()]);
  }
}

function poolFor(url: string, log: Log, limits: pg.PoolConfig): pg.Pool {
  const types = new pg.TypeOverrides();
  // Times and counts fit a number; Discord's ids are stored as text.
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: 'portner',
    types,
    max: POOL_SIZE,
    keepAlive: true,
    connectionTimeoutMillis: 5 * SECOND,
    // Frees the locks of a process that froze or lost its network.
    idle_in_transaction_session_timeout: 30 * SECOND,
    ...limits,
  });
  // A dropped connection also fails its query, which is where it is handled. Unheard, it would end the process.
  pool.on('connect', (client) => client.on('error', () => undefined));
  pool.on('error', (error) => log.warn({ cause: error.message }, 'Lost a connection to PostgreSQL'));
  return pool;
}

const connect = (url: string, log: Log, limits: pg.PoolConfig) =>
  new PostgresDatabase(poolFor(url, log, limits), poolFor(url, log, limits));

const NO_PRIVILEGE = '42501';

const lackOfRights = (cause: string) =>
  new SetupError(
    `The user in DATABASE_URL lacks rights in the PostgreSQL database: ${cause}. Make it the owner, as with: createdb --owner=portner portner`,
  );

async function refuseOtherEncodings({ read }: Database): Promise<void> {
  const encoding = (await read.raw('show server_encoding'))[0]?.[0];
  if (encoding === 'UTF8') return;
  throw new SetupError(
    `The PostgreSQL database has the encoding ${encoding}, and Portner needs UTF8. Make one with: createdb --encoding=UTF8 --template=template0 portner`,
  );
}

async function refuseReadOnly({ read }: Database): Promise<void> {
  if ((await read.raw('show transaction_read_only'))[0]?.[0] !== 'on') return;
  throw new PassingSetupError(
    'The PostgreSQL database is read-only. Set DATABASE_URL to the primary and not a standby, or turn default_transaction_read_only off.',
  );
}

/** Closes the database if the first use of it fails, and says what to check. */
async function firstUse<T>(database: Database, use: (database: Database) => Promise<T>): Promise<T> {
  try {
    await refuseOtherEncodings(database);
    await refuseReadOnly(database);
    return await use(database);
  } catch (error) {
    await database.close();
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    if (error instanceof pg.DatabaseError && error.code === NO_PRIVILEGE) throw lackOfRights(error.message);
    throw new (isOutage(error) ? PassingSetupError : SetupError)(
      `Cannot open the PostgreSQL database: ${error.message}. Check that the server runs, and the host, user, password, database and sslmode in its address (DATABASE_URL).`,
    );
  }
}

/** Opens the database in the current format, with no limit on how long a statement may take. */
export const openForMaintenance = (url: string, log: Log): Promise<Database> =>
  firstUse(connect(url, log, {}), (database) => migrate(database).then(() => database));

/** The stored format: 0 when Portner has not written there yet. Only reads, and throws what a start would. */
export const inspectPostgres = (url: string, log: Log): Promise<number> =>
  firstUse(connect(url, log, TIME_LIMITS), async (database) => {
    const value = async (sql: string) => (await database.read.raw(sql))[0]?.[0];
    if (!(await value(`select has_schema_privilege(current_schema(), 'create')`)))
      throw lackOfRights('it may not create tables');
    const isNew = !(await value(`select to_regclass('${VERSION_TABLE}')`));
    const stored = isNew ? 0 : Number(await value(`select max(version) from ${VERSION_TABLE}`));
    refuseNewerFormat('postgres', stored);
    await database.close();
    return stored;
  });

export async function openPostgres(url: string, log: Log): Promise<Database> {
  await (await openForMaintenance(url, log)).close();
  return connect(url, log, TIME_LIMITS);
}
