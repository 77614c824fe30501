import { openDatabase } from '../../src/db/open.js';
import { createLog } from '../../src/log.js';
import { createPostgresDatabase } from './postgres.js';
import { PostgresServer } from './postgres-server.js';

/** Gives the postgres project a server, unless TEST_POSTGRES_URL names one, and a migrated database to copy. */
export default async function setUp() {
  const own = process.env.TEST_POSTGRES_URL ? undefined : await PostgresServer.create();
  try {
    const server = own?.url ?? process.env.TEST_POSTGRES_URL;
    const template = await createPostgresDatabase({ server, empty: true });
    await (await openDatabase(template.url, createLog({}))).close();
    Object.assign(process.env, { TEST_POSTGRES_URL: server, TEST_POSTGRES_TEMPLATE: template.name });
    return () => (own ? own.remove() : template.drop());
  } catch (error) {
    await own?.remove();
    throw error;
  }
}
