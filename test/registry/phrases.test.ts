import fc from 'fast-check';
import { defineAction, field, OPEN_TO_ALL, z } from 'portner';
import { expect, test } from 'vitest';
import { builtInSkills } from '../../skills/index.js';
import { LANGUAGES } from '../../src/language.js';
import { SkillCatalog } from '../../src/registry/catalog.js';
import { Phrasebook, usagesOf } from '../../src/registry/phrases.js';

const catalog = new SkillCatalog(builtInSkills);

function read(text, phrasebook = catalog.phrasebook) {
  const [match] = phrasebook.matches(text);
  return match && [match.action.name, match.language, match.slots];
}

test.each([
  ['  MY   Role?! ', ['roles.mine', 'en', {}]],
  ['ping', ['general.ping', undefined, {}]],
  [
    'promote Mary Ann to admin for 2 hours server-wide',
    ['roles.promote', 'en', { user: 'Mary Ann', role: 'admin', until: '2 hours', scope: 'server-wide' }],
  ],
  ['forfrem <@!12345>, til gjest', ['roles.promote', 'nb', { user: '<@!12345>', role: 'gjest' }]],
  ['audit log 900000000000000011', ['audit.list', 'en', { user: '900000000000000011' }]],
  ['audit log 25', ['audit.list', 'en', { count: '25' }]],
  ['reject #2 Too late.', ['proposals.reject', 'en', { id: '#2', reason: 'Too late.' }]],
  ['list roles in the play', undefined],
  ['approve of cats', undefined],
])('%s is read whole, or not at all', (text, expected) => {
  expect(read(text)).toEqual(expected);
});

test('every action with typed forms has them in both languages', () => {
  const lopsided = catalog.actions.filter(({ phrases }) => phrases && !(phrases.en.length && phrases.nb.length));
  expect(lopsided.map(({ name }) => name)).toEqual([]);
});

const shuffle = defineAction({
  name: 'test.shuffle',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: '', nb: '' },
  phrases: { en: ['shuffle {a} to {b} to {c} to {d} to {e} now'], nb: [] },
  input: z.object({ a: field.text(), b: field.text(), c: field.text(), d: field.text(), e: field.text() }),
  run: () => ({}),
});

test('free slots do not multiply: trying every split of this message would never end', () => {
  const phrasebook = new Phrasebook([shuffle]);
  expect(read(`shuffle ${'to '.repeat(20_000)}never`, phrasebook)).toBeUndefined();
  expect(read('shuffle "a to z" to b to c to d to e now', phrasebook)[2].a).toBe('"a to z"');
});

test('any message is read without an error, and a slot holds only what was typed', () => {
  const words = [
    'promote',
    'move',
    'to',
    'for',
    'til',
    '<@1>',
    '<#',
    '"',
    '«',
    '»',
    'admin',
    '1',
    'server-wide',
    '\n',
    ':',
    '…',
  ];
  const message = fc.array(fc.oneof(fc.constantFrom(...words), fc.string({ unit: 'grapheme', maxLength: 4 })), {
    maxLength: 60,
  });
  const readsCleanly = (first, rest) => {
    const text = [first, ...rest].join(' ');
    for (const { slots } of catalog.phrasebook.matches(text))
      for (const value of Object.values(slots)) expect(text).toContain(value);
  };
  fc.assert(fc.property(fc.constantFrom('promote', 'move', 'propose', 'deny', 'rsvp'), message, readsCleanly), {
    seed: 7,
    numRuns: 2000,
  });
});

test('help has a whole example of every command, and each reads as that command', () => {
  for (const action of catalog.actions.filter(({ phrases }) => phrases)) {
    for (const language of LANGUAGES) {
      const example = action.example?.[language] ?? usagesOf(action, language, false)[0];
      expect(example, action.name).not.toMatch(/<|\w\/\w+\/\w/);
      expect(
        [...catalog.phrasebook.matches(example)].map((match) => match.action),
        example,
      ).toContain(action);
    }
  }
});
