import { DirectoryUnavailable, type Member } from '../access/directory.js';
import type { Facts } from '../access/resolve.js';
import { SECOND } from '../clock.js';
import type { Core } from './core.js';

type Named = Pick<Member, 'joinedAt'> & { userId: string };

/** With a second's slack, since Discord need not give the same moment equally exactly each time. */
const hasRejoined = (named: Named, { joinedAt }: Member) =>
  !!named.joinedAt && !!joinedAt && Date.parse(joinedAt) - Date.parse(named.joinedAt) > SECOND;

async function hasLeft({ directory }: Core, serverId: string, named: Named): Promise<boolean> {
  try {
    const member = await directory.member(serverId, named.userId);
    return !member || hasRejoined(named, member);
  } catch (error) {
    if (error instanceof DirectoryUnavailable) return false;
    throw error;
  }
}

/**
 * Gives a server back to its Discord owner when the named owner has left, even if they are back. Discord does not
 * report leaving without a privileged intent, so it is looked up when it matters. True when the facts are out of date.
 */
export async function settleOwner(core: Core, { policy, location, member }: Facts): Promise<boolean> {
  const { serverId, serverOwnerId } = location;
  const named = policy.namedOwner;
  if (!named || !serverId) return false;
  const ended =
    member.id === named.userId
      ? hasRejoined(named, member)
      : member.id === serverOwnerId && (await hasLeft(core, serverId, named));
  if (!ended) return false;
  await core.database.transaction(
    (db) =>
      core.access.changePolicy(db, serverId, (current) =>
        current.namedOwner?.userId === named.userId && current.namedOwner.joinedAt === named.joinedAt
          ? { ...current, namedOwner: undefined }
          : current,
      ),
    { lock: serverId },
  );
  return true;
}
