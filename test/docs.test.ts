import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { commandsPage } from '../scripts/commands-docs.js';
import { openStage, people } from './support/stage.js';

const read = (path) => readFileSync(path, 'utf8');
const pages = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);

test('the commands page is current (npm run docs:commands)', () => {
  expect(read('docs/commands.md')).toBe(commandsPage());
});

test('the README lists every page, and every link between pages leads somewhere', () => {
  expect(pages.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
  const links = ['README.md', ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});

test('each name on the way of a message stands in the file that the architecture page gives for it', () => {
  const stops = [...read('docs/architecture.md').matchAll(/`(?:\w+\.)?(\w+)` in\s+\[([^\]]+)\]/g)];
  expect(stops.length).toBeGreaterThan(8);
  for (const [, name, file] of stops) expect(read(file)).toMatch(new RegExp(`\\b${name}\\b *[:({]`));
});

const setUps = [...read('docs/roles.md').matchAll(/\*\*(A [\w ]+)\.\*\*[^`]*```\n([^`]+)\n```/g)].map(
  ([, name, lines]) => [name, lines],
);

test.each(setUps)('the worked set-up “%s” runs as written', async (_, lines) => {
  const stage = await openStage();
  for (const role of ['Hosts', 'Regulars']) stage.discord.addRole(role);
  stage.discord.addChannel('bot-talk');
  for (const line of lines.split('\n')) await stage.ask(people.founder, line);
  const outcomes = (await stage.ask(people.founder, 'audit log')).text
    .split('\n')
    .map((row) => row.split(' · ').at(-1));
  expect(outcomes).toEqual([...lines.split('\n'), 'audit log'].map(() => 'allowed'));
  expect(stage.model.requests).toEqual([]);
});
