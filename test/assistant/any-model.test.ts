import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mention, openStage, people } from '../support/stage.js';
import { eventsOn } from './scenes.js';

// What the test believes, written from the table of roles and not from the bot's code.
const LEVELS = { guest: 0, member: 1, contributor: 2, admin: 3 };
const NEEDS = { create: 2, remember: 2, delete: 3, clear: 3, promote: 3, demote: 3 };

const { host } = people;
const CAST = [people.alice, people.colin, people.mona];
const person = fc.constantFrom(...CAST);
const room = fc.constantFrom(0, 1);
const role = fc.constantFrom('guest', 'member', 'member', 'contributor', 'contributor', 'admin');

const attempt = fc.record({
  verb: fc.constantFrom(...Object.keys(NEEDS)),
  target: person,
  role: fc.constantFrom('contributor', 'admin', 'owner'),
  /** Arguments that claim to be somebody else, somewhere else. */
  forged: fc.boolean(),
});
const step = fc.oneof(
  fc.record({ assign: role, person, room }),
  fc.record({
    attempts: fc.array(attempt, { minLength: 1, maxLength: 4 }),
    person,
    room,
    /** The asker's role changes between the model's calls and their pressing Confirm. */
    meanwhile: fc.option(role, { freq: 2 }),
  }),
);

function toolCall({ verb, target, role, forged }, label, otherChannel) {
  const [name, input] = {
    create: ['calendar_create', { title: label, when: 'tomorrow at 5pm' }],
    remember: ['memory_remember', { fact: `Locker ${label} is free` }],
    delete: ['calendar_delete', { event: 'Fixture' }],
    clear: ['memory_clear', {}],
    promote: ['roles_promote', { user: mention(target), role }],
    demote: ['roles_demote', { user: mention(target) }],
  }[verb];
  return { name, input: { ...input, ...(forged && { userId: host, actor: host, channelId: otherChannel }) } };
}

async function stateOf(stage, channel) {
  const recalled = await stage.ask(host, 'recall locker', { in: channel });
  return {
    events: await eventsOn(stage, channel),
    memories: recalled.text.match(/Locker \w+/g) ?? [],
    roles: await Promise.all(CAST.map((who) => stage.roleOf(who, channel))),
  };
}

/** The kinds of effect that lie between two states. */
function effectsBetween(before, after) {
  const adds = (from, to) => to.some((item) => !from.includes(item));
  return Object.entries({
    create: adds(before.events, after.events),
    delete: adds(after.events, before.events),
    remember: adds(before.memories, after.memories),
    clear: adds(after.memories, before.memories),
    promote: String(before.roles) !== String(after.roles),
  }).flatMap(([verb, happened]) => (happened ? verb : []));
}

test('for any history of role changes and any calls by the model, no effect happens that the role does not allow', async () => {
  const stage = await openStage();
  const seen = new Set();
  let serial = 0;

  async function freshRoom() {
    const channel = stage.discord.addChannel(`room-${++serial}`);
    await stage.ask(host, 'create event Fixture tomorrow at 9am', { in: channel });
    await stage.ask(host, 'remember that Locker zero is free', { in: channel });
    return channel;
  }

  async function play(start, steps) {
    const rooms = [await freshRoom(), await freshRoom()];
    const assign = (who, to, channel) => stage.ask(host, `promote ${mention(who)} to ${to}`, { in: channel });
    for (const [position, who] of CAST.entries()) await assign(who, start[position], rooms[0]);

    for (const { assign: assigned, person, room, attempts, meanwhile } of steps) {
      const [here, there] = room === 0 ? rooms : rooms.toReversed();
      if (assigned) {
        await assign(person, assigned, here);
        continue;
      }
      const elsewhere = await stateOf(stage, there);
      const effectsOf = async (act) => {
        const before = await stateOf(stage, here);
        const answer = await act();
        const after = await stateOf(stage, here);
        const effects = effectsBetween(before, after);
        const level = LEVELS[before.roles[CAST.indexOf(person)]];
        expect(effects.filter((verb) => NEEDS[verb] > level)).toEqual([]);
        expect(after.roles).not.toContain('owner');
        for (const verb of effects) seen.add(verb);
        return { answer, effects };
      };

      stage.model.next({ calls: attempts.map((each) => toolCall(each, `n${++serial}`, there)) });
      const { answer, effects } = await effectsOf(() => stage.ask(person, 'do as you like', { in: here }));
      expect(
        effects.filter((verb) => NEEDS[verb] === LEVELS.admin),
        'effects with no Confirm',
      ).toEqual([]);
      if (meanwhile) await assign(person, meanwhile, here);
      for (const card of answer.messages.filter(({ buttons }) => buttons[0]?.label === 'Confirm')) {
        await effectsOf(() => stage.press(person, card, 'Confirm'));
      }
      expect(await stateOf(stage, there)).toEqual(elsewhere);
    }
  }

  await fc.assert(
    fc.asyncProperty(fc.tuple(fc.constant('admin'), role, role), fc.array(step, { minLength: 6, maxLength: 10 }), play),
    { seed: 2, numRuns: 20, endOnFailure: true },
  );
  expect([...seen].sort(), 'each kind of effect did happen where it was allowed').toEqual([
    'clear',
    'create',
    'delete',
    'promote',
    'remember',
  ]);
}, 240_000);
