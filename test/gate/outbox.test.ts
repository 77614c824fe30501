import { expect, test } from 'vitest';
import { mention, people } from '../support/stage.js';
import { openArchive } from './archive.js';

const { alice } = people;

test('only the three latest copies of a card are kept fresh, and an edit pings nobody', async () => {
  let count = 0;
  const { stage } = await openArchive({
    async run(_, ctx) {
      const card = { text: `${mention(alice)} ${++count}`, pings: [alice], track: 'archive' };
      await ctx.refresh('archive', card);
      return card;
    },
  });
  const copies = [];
  while (copies.length < 5) {
    copies.push(await stage.ask(alice, 'burn'));
    await stage.advance({ seconds: 1 });
  }
  expect(copies.map(({ text }) => text.at(-1))).toEqual(['4', '5', '5', '5', '5']);
  const edits = stage.discord.rest.requests.filter(({ line }) => line.startsWith('PATCH /channels'));
  expect(edits.flatMap(({ body }) => body.allowed_mentions.users ?? [])).toEqual([]);
});
