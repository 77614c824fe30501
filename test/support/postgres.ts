import { randomUUID } from 'node:crypto';

/** The server in which tests may create databases. Unset when none could be started. */
const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

/** Runs one statement on a connection of its own, and gives its rows. */
export async function runSql(url: string, statement: string) {
  const { Client } = await import('pg');
  const client = new Client(url);
  await client.connect();
  return (await client.query(statement).finally(() => client.end())).rows;
}

/** Copies the migrated template, which is quicker than migrating, unless the database is to be `empty`. */
export async function createPostgresDatabase({ empty = false, server = POSTGRES_URL, options = '' } = {}) {
  if (!server) throw new Error('This test needs PostgreSQL: list it in the postgres project of vitest.config.ts.');
  const name = `portner_${randomUUID().replaceAll('-', '')}`;
  const template = (!empty && process.env.TEST_POSTGRES_TEMPLATE) || 'template0';
  await runSql(server, `create database ${name} template ${template} ${options}`);
  const url = Object.assign(new URL(server), { pathname: name }).href;
  return { name, url, drop: () => runSql(server, `drop database ${name} with (force)`) };
}
