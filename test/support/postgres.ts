import { randomUUID } from 'node:crypto';

/** The server in which tests may create databases. Unset when none could be started. */
export const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

async function administer(statement: string) {
  const { Client } = await import('pg');
  const client = new Client(POSTGRES_URL);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export async function createPostgresDatabase() {
  if (!POSTGRES_URL) throw new Error('This test needs PostgreSQL: set TEST_POSTGRES_URL.');
  const name = `portner_${randomUUID().replaceAll('-', '')}`;
  await administer(`create database ${name}`);
  const url = Object.assign(new URL(POSTGRES_URL), { pathname: name }).href;
  return { url, drop: () => administer(`drop database ${name} with (force)`) };
}
