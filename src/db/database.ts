import { drizzle, type SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy';

/** Runs one statement with `?` placeholders and gives its rows as arrays. */
export type Query = (sql: string, params?: readonly unknown[]) => Promise<unknown[][]>;

/** Drizzle on either dialect. Queries are written once, in the SQL that SQLite and PostgreSQL share. */
export type Db = Omit<SqliteRemoteDatabase, 'transaction' | 'batch' | 'query'> & {
  raw: Query;
  /** Holds one more lock until the transaction ends. Take no server's lock after it. */
  lock(name: string): Promise<unknown>;
};

export interface TransactionOptions {
  /** Transactions that name the same lock run one after another, across processes too. */
  lock?: string | readonly string[];
  /** False skips the wait for the disk: the commit then survives a kill, but perhaps not a power cut. */
  durable?: boolean;
}

export interface Database {
  readonly dialect: 'sqlite' | 'postgres';
  /** Sees what is committed, and never waits for a transaction. */
  readonly read: Db;
  /** As `read`, and as fresh, for the few fixed queries that come by the thousand a second. */
  readonly busyRead: Db;
  /** The only way to write. `work` must not wait for the network or open another transaction. */
  transaction<T>(work: (db: Db) => Promise<T>, options?: TransactionOptions): Promise<T>;
  /** Each table's column names. */
  tables(): Promise<Map<string, string[]>>;
  close(): Promise<void>;
}

/** @param lock SQLite needs none, since it runs one transaction at a time. */
export function dbOver(raw: Query, lock: Db['lock'] = async () => undefined): Db {
  const db = drizzle(async (sql, params, method) => {
    const rows = await raw(sql, params);
    // For `get`, drizzle wants the row itself here, and nothing when there is none.
    return { rows: (method === 'get' ? rows[0] : rows) as unknown[] };
  });
  return Object.assign(db, { raw, lock });
}

/** Builds a query once for each connection instead of at every call. */
export function prepared<T>(build: (db: Db) => T): (db: Db) => T {
  const built = new WeakMap<Db, T>();
  return (db) => {
    const query = built.get(db) ?? build(db);
    built.set(db, query);
    return query;
  };
}

export function columnsByTable(pairs: unknown[][]): Map<string, string[]> {
  const tables = new Map<string, string[]>();
  for (const [table, column] of pairs)
    tables.set(String(table), [...(tables.get(String(table)) ?? []), String(column)]);
  return tables;
}

/** Slices of a list, small enough for the limit on a statement's parameters. */
export function* batches<T>(items: readonly T[], size = 200): Generator<T[]> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}
