import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startBot } from 'portner/testing';

test('a contributor adds to the list, and a member only reads it', async (t) => {
  const bot = await startBot(new URL('.', import.meta.url));
  t.after(bot.stop);
  const ada = await bot.person('ada', 'contributor');
  const max = await bot.person('max', 'member');

  assert.equal((await ada.say('my-skill add milk')).text, 'Added milk.');
  assert.match((await max.say('my-skill add sweets')).text, /contributor/);
  assert.equal((await max.say('my-skill list')).text, '- milk');
  assert.equal((await max.say('my-skill list', { in: 'kitchen' })).text, 'The list is empty.');
});
