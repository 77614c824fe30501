import { eq } from 'drizzle-orm';
import { policies } from '../access/schema.js';
import type { Core } from '../gate/core.js';
import { auditAct, changeServer, knownServer } from './record.js';
import { serverLinks } from './schema.js';

export interface HostedServer {
  id: string;
  /** As last seen. */
  name: string;
  organisation: string | null;
  active: boolean;
  /** Whether the bot is in it now. */
  present: boolean;
  /** Null until it has been linked. */
  checkedAt: number | null;
}

/** Every server that the bot is in, and the linked ones that it has left. */
export async function hostedServers({ database, directory }: Core): Promise<HostedServer[]> {
  const present = new Map((await directory.servers()).map(({ id, name }) => [id, name]));
  const links = new Map((await database.read.select().from(serverLinks)).map((link) => [link.serverId, link]));
  // Only linking makes a server inactive.
  const linkedPolicies = await database.read
    .select({ serverId: policies.serverId, policy: policies.policy })
    .from(policies)
    .innerJoin(serverLinks, eq(serverLinks.serverId, policies.serverId));
  const inactive = new Set(linkedPolicies.filter(({ policy }) => policy.inactive).map(({ serverId }) => serverId));
  return [...new Set([...present.keys(), ...links.keys()])]
    .map((id) => ({
      id,
      name: present.get(id) ?? links.get(id)?.name ?? id,
      organisation: links.get(id)?.organisation ?? null,
      active: !inactive.has(id),
      present: present.has(id),
      checkedAt: links.get(id)?.checkedAt ?? null,
    }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Stores each linked server's present name, and when it was looked for. */
export async function checkServers(core: Core): Promise<void> {
  const linked = (await hostedServers(core)).filter(({ checkedAt }) => checkedAt !== null);
  const checkedAt = core.clock.now();
  await core.database.transaction(async (db) => {
    for (const { id, name } of linked) {
      await db.update(serverLinks).set({ name, checkedAt }).where(eq(serverLinks.serverId, id));
    }
  });
}

/** What is left out stays as it is. */
export async function linkServer(
  core: Core,
  operatorId: string,
  serverId: string,
  { organisation, active }: { organisation?: string | null; active?: boolean },
): Promise<void> {
  const { name } = (await hostedServers(core)).find(({ id }) => id === serverId) ?? (await knownServer(core, serverId));
  await changeServer(core, serverId, async (db) => {
    const set = { organisation, name, checkedAt: core.clock.now() };
    await db
      .insert(serverLinks)
      .values({ serverId, ...set })
      .onConflictDoUpdate({ target: serverLinks.serverId, set });
    if (active === undefined || active === !(await core.access.policy(db, serverId)).inactive) return;
    await core.access.changePolicy(db, serverId, (policy) => ({ ...policy, inactive: !active }));
    const detail = active
      ? { en: 'Service is resumed', nb: 'Tjenesten er gjenopptatt' }
      : { en: 'Service is stopped', nb: 'Tjenesten er stanset' };
    await auditAct(core, db, { operatorId, verb: active ? 'activate' : 'deactivate', serverId, detail });
  });
}
