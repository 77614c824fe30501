import { createPostgresDatabase } from '../test/support/postgres.js';
import { PostgresServer, postgresPrograms } from '../test/support/postgres-server.js';
import { rateOf, withUnseenChannels } from './api.js';
import { myRole, SAMPLES } from './latency.js';
import { Program } from './program.js';
import { type Figure, inTurns } from './turns.js';

const peer = 'itself on SQLite';

export async function* postgres(): AsyncGenerator<Figure> {
  if (!postgresPrograms()) return console.error('PostgreSQL is not installed, so its figures are left out.');
  const server = await PostgresServer.create();
  try {
    const { url } = await createPostgresDatabase({ server: server.url });
    const ours = await withUnseenChannels(10_000, { DATABASE_URL: url });
    const theirs = await withUnseenChannels(10_000);
    const answering = await inTurns(myRole(ours.program), myRole(theirs.program), SAMPLES);
    yield { work: 'Mention to answer on PostgreSQL', peer, unit: 'ms', ...answering };
    const rates = await inTurns(rateOf(ours), rateOf(theirs));
    yield { work: 'Permissions API on PostgreSQL', peer, unit: 'requests/s', ...rates };
  } finally {
    await Program.closeAll();
    await server.remove();
  }
}
