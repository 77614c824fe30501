import { type Mapping, type Policy, sameScope } from '../policy.js';
import type { GivenRole } from '../roles.js';
import { judge, type Mandate, outranks, refuseTemporary, signature } from './judge.js';
import { Objection } from './objection.js';
import { locationOf, type Someone, standIn, standingIn, type World } from './world.js';

const MAX_MAPPINGS = 300;

/** A holder of each Discord role that makes admins, since Discord does not tell who holds a role. */
export function adminHolders(world: World, ...alsoHeld: string[]): Someone[] {
  const { server, policy, listed } = world;
  const mapped = policy.mappings.filter(({ role }) => role === 'admin').map(({ discordRoleId }) => discordRoleId);
  return server.roles
    .filter(({ id, powers }) => powers.length || mapped.includes(id) || listed.admins.includes(id))
    .map(({ id }) => standIn(world, `holder of ${id}`, [id, ...alsoHeld]));
}

/** Maps a Discord role in a scope, or with no role, removes its mapping there. */
export function remap(mandate: Mandate, discordRoleId: string, role?: GivenRole): World {
  const { world, scope, authority } = mandate;
  refuseTemporary(mandate);
  const old = world.policy.mappings.find(
    (each) => each.discordRoleId === discordRoleId && sameScope(each.scope, scope),
  );
  if (!old && !role) throw new Objection({ kind: 'nothing to remove' });
  const makesServerAdmins = scope.kind === 'server' && (role === 'admin' || old?.role === 'admin');
  if (makesServerAdmins && authority !== 'owner') throw new Objection({ kind: 'only owner' });
  if (old?.role === 'guest' && outranks(old.authority, authority))
    throw new Objection({ ...old, kind: 'higher authority' });

  const made: Mapping[] = role ? [{ ...signature(mandate), discordRoleId, role }] : [];
  const mappings = [...world.policy.mappings.filter((each) => each !== old), ...made];
  if (mappings.length > MAX_MAPPINGS) throw new Objection({ kind: 'too many', limit: MAX_MAPPINGS });
  const after = { ...world, policy: { ...world.policy, mappings } };

  const holder = standIn(world, 'holder', [discordRoleId]);
  if (role) {
    const [was, will] = [
      standingIn(world, holder, locationOf(world, scope)),
      standingIn(after, holder, locationOf(world, scope)),
    ];
    if (will.role !== role) throw new Objection({ kind: 'overruled', standing: will });
    // A guest mapping also overrides assignments, which the default role does not.
    const mutes = role === 'guest' && was.source.kind !== 'mapping';
    if (was.role === role && !mutes) throw new Objection({ kind: 'already', standing: was });
  }
  judge(mandate, after, [holder, ...adminHolders(world, discordRoleId)]);
  return after;
}

export function setDefaultRole(mandate: Mandate, defaultRole: Policy['defaultRole']): World {
  const { world } = mandate;
  refuseTemporary(mandate);
  const after = { ...world, policy: { ...world.policy, defaultRole } };
  judge(mandate, after, [standIn(world, 'newcomer')]);
  return after;
}
