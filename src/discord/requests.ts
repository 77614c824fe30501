import { setTimeout as sleep } from 'node:timers/promises';
import { DiscordAPIError, HTTPError } from 'discord.js';
import { DirectoryUnavailable } from '../access/directory.js';
import { SECOND } from '../clock.js';

const LOOKUP_LIMIT = 5 * SECOND;
/** On top of discord.js's own retries, which follow one another at once. */
const PAUSES = [SECOND / 2, 2 * SECOND, 6 * SECOND];

/** Ids come from people and from URLs, and go into Discord's. */
export const isSnowflake = (id: string): boolean => /^\d{1,20}$/.test(id);

export const hasCode = (error: unknown, ...codes: number[]): boolean =>
  error instanceof DiscordAPIError && codes.includes(Number(error.code));

/** A server error, a timeout or a network fault, as opposed to a refusal. */
function mayPass(error: unknown): boolean {
  if (error instanceof HTTPError) return true;
  return (
    error instanceof Error &&
    (error.name === 'AbortError' || ('code' in error && /^(E[A-Z]|UND_)/.test(`${error.code}`)))
  );
}

/** Rides out a short outage. `attempt` must be safe to repeat. */
export async function persistently<T>(attempt: () => Promise<T>): Promise<T> {
  for (const pause of PAUSES) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error)) throw error;
      await sleep(pause);
    }
  }
  return attempt();
}

/** Rejects when the work takes longer. The work itself goes on. */
export function within<T>(limit: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('No answer in time')), limit);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Undefined when Discord says that there is no such thing for the bot. Throws `DirectoryUnavailable` for no answer. */
export async function lookUp<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await within(LOOKUP_LIMIT, request);
  } catch (cause) {
    if (cause instanceof DiscordAPIError && cause.status !== 401) return undefined;
    throw new DirectoryUnavailable('Discord did not answer', { cause });
  }
}
