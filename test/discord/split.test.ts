import fc from 'fast-check';
import { expect, test } from 'vitest';
import { split } from '../../src/discord/split.js';

const fences = (text) => text.match(/(?<!\\)```/g)?.length ?? 0;

test('a text that fits stays whole, and an empty one gives nothing', () => {
  expect(split('x'.repeat(100), 100)).toEqual(['x'.repeat(100)]);
  expect(split(' \n', 100)).toEqual([]);
});

test('it cuts between paragraphs rather than inside one', () => {
  const [first, second] = ['one two\nthree '.repeat(5).trim(), 'four five '.repeat(5).trim()];
  expect(split(`${first}\n\n${second}`, 100)).toEqual([first, second]);
});

test('a code block is closed at the cut, and reopened with its language and indentation', () => {
  const line = `  ${'x'.repeat(60)}`;
  expect(split(`\`\`\`py\n${line}\n${line}\n\`\`\``, 100)).toEqual(Array(2).fill(`\`\`\`py\n${line}\n\`\`\``));
});

test('a block that is never closed, as in a draft, is closed', () => {
  expect(split('```js\nlet a', 100)).toEqual(['```js\nlet a\n```']);
});

test('every part fits, has balanced fences and whole characters, and no word is lost', () => {
  const piece = fc.constantFrom(
    'word',
    ' ',
    '\n',
    '\n\n',
    '\n```\n',
    '\n```ts\n',
    ' ``` ',
    '\\*',
    '🎻'.repeat(30),
    'ø'.repeat(70),
  );
  const kept = (text) => text.replace(/```|ts|\s/g, '');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), fc.integer({ min: 60, max: 200 }), (pieces, max) => {
      const parts = split(pieces.join(''), max);
      for (const part of parts) {
        expect(part.length).toBeLessThanOrEqual(max);
        expect([fences(part) % 2, part.isWellFormed(), part.trim() !== '']).toEqual([0, true, true]);
      }
      expect(kept(parts.join('\n'))).toBe(kept(pieces.join('')));
    }),
    { seed: 2026, numRuns: 1000 },
  );
});
