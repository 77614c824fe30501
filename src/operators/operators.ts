import { asc, isNotNull } from 'drizzle-orm';
import { profileOf, updateProfile } from '../access/people.js';
import { people } from '../access/schema.js';
import type { Core } from '../gate/core.js';
import { Problem } from '../sdk/errors.js';
import { mention } from '../text/markup.js';
import { isOperator } from './is-operator.js';
import { auditAct } from './record.js';
import { leaveSupport } from './support.js';

/** The people for whom a moment is stored in this column, earliest first. */
function peopleWith({ database }: Core, column: typeof people.operatorSince | typeof people.blockedAt) {
  return database.read
    .select({ userId: people.userId, since: column })
    .from(people)
    .where(isNotNull(column))
    .orderBy(asc(column));
}

export const storedOperators = (core: Core) => peopleWith(core, people.operatorSince);

export const blockedPeople = (core: Core) => peopleWith(core, people.blockedAt);

/** False when they already were one. */
export function addOperator(core: Core, userId: string): Promise<boolean> {
  return core.database.transaction(async (db) => {
    if ((await profileOf(db, userId))?.operatorSince) return false;
    await updateProfile(db, userId, { operatorSince: core.clock.now() });
    return true;
  });
}

/** False when they were not one. Their support mode ends with the role. */
export function removeOperator(core: Core, userId: string): Promise<boolean> {
  return core.database.transaction(async (db) => {
    if (!(await profileOf(db, userId))?.operatorSince) return false;
    await leaveSupport(core, db, userId);
    await updateProfile(db, userId, { operatorSince: null });
    return true;
  });
}

/** A block holds in every server, and in DMs. */
export async function setBlocked(core: Core, operatorId: string, userId: string, blocked: boolean): Promise<void> {
  if (blocked && (await isOperator(core, userId))) {
    throw new Problem({
      en: 'An operator cannot be blocked. Remove them as an operator first.',
      nb: 'En operatør kan ikke blokkeres. Fjern operatørrollen først.',
    });
  }
  const who = mention(userId);
  const detail = blocked
    ? { en: `Block ${who} everywhere`, nb: `Blokker ${who} overalt` }
    : { en: `Lift the block of ${who}`, nb: `Opphev blokkeringen av ${who}` };
  await core.database.transaction(async (db) => {
    await updateProfile(db, userId, { blockedAt: blocked ? core.clock.now() : null });
    await auditAct(core, db, { operatorId, verb: blocked ? 'block' : 'unblock', serverId: null, detail });
  });
}
