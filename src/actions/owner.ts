import { DirectoryUnavailable } from '../access/directory.js';
import type { Facts } from '../access/resolve.js';
import type { Core } from './core.js';

async function hasLeft({ directory }: Core, serverId: string, userId: string): Promise<boolean> {
  try {
    return !(await directory.member(serverId, userId));
  } catch (error) {
    if (error instanceof DirectoryUnavailable) return false;
    throw error;
  }
}

/**
 * Gives a server back to its Discord owner when the named owner has left. Discord does not report leaving
 * without a privileged intent, so it is looked up when it matters. True when the facts are out of date.
 */
export async function settleOwner(core: Core, { policy, spot, member }: Facts): Promise<boolean> {
  const { serverId, serverOwnerId } = spot;
  const named = policy.namedOwner;
  if (!named || !serverId || member.id !== serverOwnerId || !(await hasLeft(core, serverId, named.userId)))
    return false;
  await core.database.transaction(
    (db) =>
      core.access.changePolicy(db, serverId, (current) =>
        current.namedOwner?.userId === named.userId ? { ...current, namedOwner: undefined } : current,
      ),
    { lock: serverId },
  );
  return true;
}
