import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '../../src/access/decide.js';
import { applyChange } from '../../src/access/delegation/change.js';
import { Objection } from '../../src/access/delegation/objection.js';
import { factsIn, standingIn } from '../../src/access/delegation/world.js';
import { LEVELS } from '../../src/access/roles.js';
import {
  discordRole,
  expiry,
  givenRole,
  heldRoles,
  locations,
  MOMENTS,
  memberWith,
  needs,
  scope,
  target,
  terms,
  USERS,
  user,
  world,
} from './worlds.js';

const kind = (name, shape = {}) => fc.record({ kind: fc.constant(name), scope, ...shape });

const command = fc.tuple(
  user,
  fc.oneof(
    {
      weight: 4,
      arbitrary: kind('assign', { person: user, role: givenRole, until: expiry.map((end) => end ?? undefined) }),
    },
    kind('demote', { person: user }),
    kind('unset', { person: user }),
    kind('step down'),
    kind('map', { discordRoleId: discordRole, role: fc.option(givenRole, { nil: undefined }) }),
    { weight: 2, arbitrary: kind('add rule', { terms, target }) },
    kind('remove rule', { number: fc.integer({ min: 1, max: 6 }) }),
    kind('reset'),
    kind('default role', {
      scope: fc.constant({ kind: 'server', id: 'server' }),
      role: fc.constantFrom('guest', 'member'),
    }),
  ),
);

const cast = fc.tuple(...USERS.map((id) => heldRoles.map((held) => memberWith(id, held))));

/** Every change that was accepted, with who made it and the worlds on both sides of it. */
function play(start, members, commands) {
  const named = (id) => members.find((member) => member.id === id);
  const steps = [];
  let before = start;
  for (const [actorId, change] of commands) {
    const whole = { ...change, people: members, ...(change.person && { person: named(change.person) }) };
    try {
      const after = applyChange(before, named(actorId), whole, needs);
      steps.push({ actor: named(actorId), change, before, after });
      before = after;
    } catch (error) {
      if (!(error instanceof Objection)) throw error;
    }
  }
  return steps;
}

/** All that a person holds, as names that say where and when. */
function holdings(state, member) {
  const everythingOn = { ...state, policy: { ...state.policy, skillsOff: [] } };
  return locations.flatMap((location) =>
    MOMENTS.flatMap((now) => {
      const facts = factsIn(everythingOn, member, location, now);
      const standing = standingIn(everythingOn, member, location, now);
      const roles = Object.keys(LEVELS).filter((role) => LEVELS[role] <= LEVELS[standing.role]);
      const allowed = needs
        .filter((need) => decide(facts, standing, need).allowed)
        .map((need) => need.action ?? need.permission);
      return [...roles, ...allowed, ...(standing.serverWide ? ['server admin'] : [])].map(
        (what) => `${what} in ${location.channelId} at ${now}`,
      );
    }),
  );
}

function holds(property) {
  let accepted = 0;
  const run = (start, members, commands) => {
    const steps = play(start, members, commands);
    accepted += steps.length;
    property(steps, members, start);
  };
  fc.assert(fc.property(world, cast, fc.array(command, { minLength: 10, maxLength: 25 }), run), {
    seed: 1814,
    numRuns: 600,
  });
  expect(accepted, 'changes that were accepted, without which the property says nothing').toBeGreaterThan(1000);
}

const gains = (before, after) => after.filter((held) => !before.includes(held));

test('no sequence of commands by non-owners yields more or longer authority than one of them began with', () => {
  holds((steps, members, start) => {
    const together = (state) => members.flatMap((member) => holdings(state, member));
    expect(gains(together(start), together(steps.at(-1)?.after ?? start))).toEqual([]);
  });
});

test('nobody gains by a change of their own, and nobody becomes a server admin', () => {
  holds((steps, members) => {
    for (const { actor, before, after } of steps) {
      expect(gains(holdings(before, actor), holdings(after, actor))).toEqual([]);
      const gained = members.flatMap((member) => gains(holdings(before, member), holdings(after, member)));
      expect(gained.filter((held) => held.startsWith('server admin'))).toEqual([]);
    }
  });
});

test('no change by a non-owner takes anything from the owner, and demote never raises', () => {
  holds((steps, members) => {
    const owner = memberWith('owner', ['red', 'blue']);
    for (const { change, before, after } of steps) {
      expect(holdings(after, owner)).toEqual(holdings(before, owner));
      if (change.kind !== 'demote') continue;
      const person = members.find(({ id }) => id === change.person);
      expect(gains(holdings(before, person), holdings(after, person))).toEqual([]);
    }
  });
});
