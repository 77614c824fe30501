import { batches } from '../dist/src/db/database.js';
import { openDatabase } from '../dist/src/db/open.js';

export interface Pair {
  userId: string;
  channelId: string;
}

const PEOPLE_IN_A_CHANNEL = 100;

export const idFrom = (prefix: number, serial: number) => `${prefix}${String(serial).padStart(17, '0')}`;

/** Assignment number `serial` of `count`. Neighbours lie in different channels, as rows that came one by one do. */
export const pairAt = (serial: number, count: number): Pair => ({
  userId: idFrom(11, serial),
  channelId: idFrom(12, serial % (count / PEOPLE_IN_A_CHANNEL)),
});

export const anyOf = (count: number) => Math.floor(Math.random() * count);

/** Makes each a contributor, the way another program would: straight into the public table. */
export async function assign(databaseUrl: string, pairs: readonly Pair[]) {
  const database = await openDatabase(databaseUrl, console);
  await database.transaction(async ({ raw }) => {
    for (const some of batches(pairs)) {
      const rows = some.map(() => "(?, ?, ?, 'contributor', '900000000000000011', 1800000000)");
      await raw(
        `insert into channel_user_roles (id, user_id, channel_id, role, assigned_by, assigned_at) values ${rows}`,
        some.flatMap(({ userId, channelId }) => [`${userId}-${channelId.slice(-5)}`, userId, channelId]),
      );
    }
  });
  await database.close();
}
