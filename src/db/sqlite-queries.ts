import type Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { Query } from './database.js';

type Runner = (...query: Parameters<Query>) => unknown[][];

/** Runs statements, each prepared once. */
export function runnerOn(connection: Sqlite.Database): Runner {
  const statements = new LRUCache<string, Sqlite.Statement<unknown[], unknown[]>>({ max: 500 });
  const prepare = (sql: string) => {
    const statement = connection.prepare<unknown[], unknown[]>(sql);
    statements.set(sql, statement.reader ? statement.raw() : statement);
    return statement;
  };
  return (sql, params = []) => {
    const statement = statements.get(sql) ?? prepare(sql);
    if (statement.reader) return statement.all(...params);
    statement.run(...params);
    return [];
  };
}

export function atOnce(run: Runner): Query {
  return async (sql, params) => run(sql, params);
}

/**
 * Makes the reads of one turn of the event loop under one file lock, which costs more than a small query does.
 * The lock is taken after the last of them was asked for, so none sees older data than it would have alone.
 * A read that fails takes those after it along.
 */
export function together(connection: Sqlite.Database, run: Runner): Query {
  const waiting: { read(): void; reject(error: unknown): void }[] = [];
  const readAll = connection.transaction((reads: typeof waiting) => {
    for (const { read } of reads) read();
  });
  const flush = () => {
    const reads = waiting.splice(0);
    try {
      readAll(reads);
    } catch (error) {
      for (const { reject } of reads) reject(error);
    }
  };
  return (sql, params) =>
    new Promise((resolve, reject) => {
      if (waiting.push({ read: () => resolve(run(sql, params)), reject }) === 1) setImmediate(flush);
    });
}
