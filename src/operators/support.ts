import { type Profile, profileOf, updateProfile } from '../access/people.js';
import { MINUTE } from '../clock.js';
import type { Db } from '../db/database.js';
import type { Core } from '../gate/core.js';
import { Forbidden, Problem } from '../sdk/errors.js';
import { mention, plain, timestamp } from '../text/markup.js';
import { isOperator } from './is-operator.js';
import { announce, auditAct, changeServer, knownServer } from './record.js';

export const MAX_SUPPORT_MINUTES = 60;

export interface Support {
  serverId: string;
  reason: string;
  until: number;
}

export function supportIn(profile: Profile | undefined, now: number): Support | undefined {
  const { supportServerId: serverId, supportReason: reason, supportUntil: until } = profile ?? {};
  return serverId && reason && until && until > now ? { serverId, reason, until } : undefined;
}

/** Until the transaction ends, nobody else changes this operator's support mode. */
export async function leaveSupport(core: Core, db: Db, operatorId: string): Promise<void> {
  await db.lock(`operator ${operatorId}`);
  const support = supportIn(await profileOf(db, operatorId), core.clock.now());
  if (!support) return;
  await updateProfile(db, operatorId, { supportServerId: null, supportReason: null, supportUntil: null });
  const detail = { en: 'Support mode has ended', nb: 'Støttemodus er avsluttet' };
  await auditAct(core, db, { operatorId, verb: 'support-end', serverId: support.serverId, detail });
}

/** Makes an operator a server admin of one server for a while, in the open. It ends any earlier support mode. */
export async function startSupport(
  core: Core,
  operatorId: string,
  { serverId, reason, minutes }: { serverId: string; reason: string; minutes: number },
): Promise<Support> {
  const server = await knownServer(core, serverId);
  const until = core.clock.now() + minutes * MINUTE;
  const [who, end, why] = [mention(operatorId), timestamp(until), plain(reason)];
  const detail = {
    en: `The operator ${who} is in support mode, with a server admin's rights, until ${end}. Reason: ${why}`,
    nb: `Operatøren ${who} er i støttemodus, med rettigheter som serveradmin, til ${end}. Grunn: ${why}`,
  };
  await changeServer(core, serverId, async (db) => {
    if ((await core.access.policy(db, serverId)).inactive) {
      throw new Problem({
        en: 'That server is inactive. Make it active first.',
        nb: 'Den serveren er inaktiv. Gjør den aktiv først.',
      });
    }
    await leaveSupport(core, db, operatorId);
    // They may have been removed while this waited for its turn.
    if (!(await isOperator(core, operatorId))) {
      throw new Forbidden({ en: 'You are no longer an operator.', nb: 'Du er ikke lenger operatør.' });
    }
    await updateProfile(db, operatorId, { supportServerId: serverId, supportReason: reason, supportUntil: until });
    await auditAct(core, db, { operatorId, verb: 'support', serverId, detail });
    await announce(core, db, server, detail);
  });
  return { serverId, reason, until };
}

export const endSupport = (core: Core, operatorId: string): Promise<void> =>
  core.database.transaction((db) => leaveSupport(core, db, operatorId));
