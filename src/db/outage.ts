import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../clock.js';

/** The database's server is out of reach, starting or stopping. */
export class DatabaseOutage extends Error {
  override readonly name: string = 'DatabaseOutage';
}

/** The connection broke during a commit, so nobody can say whether it took effect. */
export class UncertainCommit extends DatabaseOutage {
  override readonly name = 'UncertainCommit';
}

/** Looks at the causes too, since drizzle wraps what a query throws. */
export const isOutage = (error: unknown): boolean =>
  error instanceof DatabaseOutage || (error instanceof Error && isOutage(error.cause));

/** Tries `work` again for as long as the database is away and the work is `wanted`. It must be safe to repeat. */
export async function despiteOutage<T>(work: () => Promise<T>, wanted: () => boolean): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error) || !wanted()) throw error;
      await sleep(SECOND);
    }
  }
}
