import fc from 'fast-check';
import { expect, test } from 'vitest';
import { split } from '../../src/discord/split.js';
import { clip, excerpt, plain, quoted } from '../../src/text/markup.js';

const ADDRESS = 'https://example.org/some_long/path?with=query';
const WHOLE = [ADDRESS, '<:sword:900000000000000777>', '<#900000000000000001>'];
const text = fc
  .array(fc.constantFrom(...WHOLE, 'word', '*', '🙂', 'a longer stretch of words'))
  .map((all) => all.join(' '));
const withoutWhole = (shown) => WHOLE.reduce((rest, whole) => rest.replaceAll(whole, ''), shown);

test('no way of shortening or splitting cuts an address, an emoji or a mention', () => {
  fc.assert(
    fc.property(text, fc.integer({ min: 2, max: 200 }), (typed, max) => {
      expect(clip(typed, max).length).toBeLessThanOrEqual(max);
      for (const shown of [clip(plain(typed), max), excerpt(typed, max), ...split(plain(typed), max + 60)]) {
        expect(withoutWhole(shown)).not.toMatch(/http|<[:#]|\d|\\…/);
        expect(shown).not.toContain(`${ADDRESS}…`);
        expect(shown.isWellFormed()).toBe(true);
      }
    }),
  );
});

test.each([
  ['[click](https://example.org)', '\\[click\\](https://example.org)'],
  ['https://example.org/[x](https://other.example)', 'https://example.org/%5Bx%5D(https://other.example)'],
  ['**https://example.org/a_b**', '\\*\\*https://example.org/a_b\\*\\*'],
  ['<https://example.org/a_b>', '<https://example.org/a_b>'],
  ['<@900000000000000001> <t:1:R>', '\\<@900000000000000001> \\<t:1:R>'],
])('%s stays text', (typed, shown) => {
  expect(plain(typed)).toBe(shown);
});

test('a closing quote stays clear of an address, however many openings it holds', () => {
  expect(quoted(`see ${ADDRESS}`).en).toBe(`“see ${ADDRESS} ”`);
  expect(quoted(`${'http://'.repeat(300_000)} x`).en).toMatch(/ x”$/);
});
