import { isLocal } from '../access/directory.js';
import { profileOf } from '../access/people.js';
import type { Core } from '../gate/core.js';

/** A local id reaches the console only by a link printed at the machine, to whoever holds its database anyway. */
export async function isOperator({ config, database }: Core, userId: string): Promise<boolean> {
  if (isLocal(userId) || config.DISCORD_OWNER_ID.includes(userId)) return true;
  return !!(await profileOf(database.read, userId))?.operatorSince;
}
