import { expect, test } from 'vitest';
import { detectLanguage } from '../../src/chat/detect-language.js';
import { openStage, people } from '../support/stage.js';

const { host, mona, mats } = people;

test('ordinary talk that begins like a command reaches the model', async () => {
  const stage = await openStage();
  const talk = [
    'help me write a poem',
    'remove the eggs from my list',
    'why not',
    'block the sun',
    'allow me to explain',
    'map the way to Bergen',
    'slå av lyset',
    'allow me to see the calendar',
    'allow links to example.com',
    'why 18:30',
    'make Mona a sandwich',
    'gjør Mona til latter',
    'promote the concert to everyone',
  ];
  for (const text of talk) await stage.ask(host, text);
  expect(stage.model.requests).toHaveLength(talk.length);
});

test('a person’s own sentence keeps its closing punctuation', async () => {
  const stage = await openStage();
  expect((await stage.ask(mona, 'propose Shall we sing outdoors?')).text).toContain('outdoors?');
  expect((await stage.ask(host, 'remember that the door code is 4711!')).text).toContain('4711!');
  expect((await stage.ask(host, 'reject 1!')).text).toContain('rejected');
});

test('with no model, free text gets a hint and the nearest command', async () => {
  const stage = await openStage({ model: false });
  expect((await stage.ask(mona, 'lst roles please')).text).toContain('Did you mean `list roles`?');
  expect((await stage.ask(mona, 'hva er rolle min')).text).toMatch(/Mente du `.*rolle.*`/);
  expect((await stage.ask(host, 'undo')).text).toContain('Did you mean `undo delete');
  expect((await stage.ask(mona, 'xyzzy')).text).not.toContain('Did you mean');
});

test('past the limit a person gets one notice and then silence, and others are served', async () => {
  const stage = await openStage({ env: { MESSAGES_PER_MINUTE: '2' } });
  const answers = [];
  for (let sent = 0; sent < 5; sent++) answers.push((await stage.ask(mona, 'ping')).text.slice(0, 4));
  expect(answers).toEqual(['Pong', 'Pong', 'That', '', '']);
  expect((await stage.ask(mats, 'ping')).text).toContain('Pong');
  await stage.advance({ minutes: 1 });
  expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
});

test('what is too long is refused with its limit', async () => {
  const stage = await openStage();
  expect((await stage.ask(mona, `propose ${'x'.repeat(1600)}`)).text).toContain('1500 characters');
  expect((await stage.ask(mona, 'x'.repeat(4001))).text).toContain('4000 characters');
});

test.each([
  ['kan du fortelle meg en vits?', 'nb'],
  ['blåbærsyltetøy', 'nb'],
  ['what is the weather in Tromsø?', 'en'],
  ['42', undefined],
])('the language of “%s” is %s', (text, language) => {
  expect(detectLanguage(text)).toBe(language);
});
