import { covers, type Signed, sameScope } from '../policy.js';
import { type Mandate, outranks, refuseTemporary, signature } from './judge.js';
import { Objection } from './objection.js';
import { locationOf, type World } from './world.js';

function refuseLifting({ authority }: Mandate, old: Signed | undefined): void {
  if (old && outranks(old.authority, authority)) throw new Objection({ ...old, kind: 'higher authority' });
}

export function switchSkill(mandate: Mandate, skill: string, on: boolean): World {
  const { world, scope } = mandate;
  const { skillsOff } = world.policy;
  refuseTemporary(mandate);
  const applying = skillsOff.filter((off) => off.skill === skill && covers(off.scope, locationOf(world, scope)));
  const own = applying.find((off) => sameScope(off.scope, scope));
  const wider = applying.find((off) => off !== own);
  if (on ? wider : applying.length) throw new Objection({ kind: 'skill off', scope: (wider ?? own ?? mandate).scope });
  if (on && !own) throw new Objection({ kind: 'skill on' });
  refuseLifting(mandate, own);
  const changed = on ? skillsOff.filter((off) => off !== own) : [...skillsOff, { ...signature(mandate), skill }];
  return { ...world, policy: { ...world.policy, skillsOff: changed } };
}

/** Confines a skill to some channels, or with none, frees it. */
export function confineSkill(mandate: Mandate, skill: string, channelIds: readonly string[]): World {
  const { world } = mandate;
  refuseTemporary(mandate);
  const old = world.policy.confinements.find((each) => each.skill === skill);
  if (!old && !channelIds.length) throw new Objection({ kind: 'nothing to remove' });
  refuseLifting(mandate, old);
  const made = channelIds.length ? [{ ...signature(mandate), skill, channelIds }] : [];
  return {
    ...world,
    policy: { ...world.policy, confinements: [...world.policy.confinements.filter((each) => each !== old), ...made] },
  };
}
