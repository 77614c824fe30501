import { ownerOf } from '../access/resolve.js';
import type { Core } from '../gate/core.js';
import { Forbidden, Problem } from '../sdk/errors.js';
import { mention, plain } from '../text/markup.js';
import { announce, auditAct, changeServer, knownServer } from './record.js';

/** Names a new owner. A server's owner is one field of its policy, so there is never more than one, or none. */
export async function recoverServer(
  core: Core,
  operatorId: string,
  { serverId, userId, reason }: { serverId: string; userId: string; reason: string },
): Promise<void> {
  if (userId === operatorId) {
    throw new Forbidden({
      en: 'An operator cannot name themselves as owner.',
      nb: 'En operatør kan ikke utpeke seg selv til eier.',
    });
  }
  const server = await knownServer(core, serverId);
  const member = await core.directory.member(serverId, userId);
  if (!member || member.bot) {
    throw new Problem({
      en: 'The new owner must be a person who is a member of that server.',
      nb: 'Den nye eieren må være en person som er medlem av den serveren.',
    });
  }
  await changeServer(core, serverId, async (db) => {
    const formerId = ownerOf(await core.access.policy(db, serverId), server.ownerId) ?? server.ownerId;
    if (formerId === userId) return;
    const namedOwner =
      userId === server.ownerId ? undefined : { userId, discordOwnerId: server.ownerId, joinedAt: member.joinedAt };
    await core.access.changePolicy(db, serverId, (policy) => ({ ...policy, namedOwner }));
    const [who, next, former, why] = [mention(operatorId), mention(userId), mention(formerId), plain(reason)];
    const detail = {
      en: `The operator ${who} has named ${next} as owner in place of ${former}. Reason: ${why}`,
      nb: `Operatøren ${who} har utpekt ${next} til eier i stedet for ${former}. Grunn: ${why}`,
    };
    await auditAct(core, db, { operatorId, verb: 'owner', serverId, detail });
    await announce(core, db, server, detail, [formerId, userId]);
  });
}
