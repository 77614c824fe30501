import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { admin, field } from '../../src/index.js';

const exportsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/export (?:type )?\{([^}]*)\}/g)]
    .flatMap(([, list]) => list.split(','))
    .filter((entry) => entry.trim())
    .map((entry) => ({ name: entry.trim().split(/\s/).at(-1), deprecated: entry.includes('@deprecated') }));

test('the exports are these, and each is documented or deprecated in the built types', () => {
  const all = ['index', 'deprecated', 'testing/index'].flatMap((entry) => exportsOf(`dist/src/${entry}.d.ts`));
  all.push(...Object.keys(field).map((key) => ({ name: `field.${key}`, deprecated: false })));
  all.push(...Object.keys(admin).map((key) => ({ name: `admin.${key}`, deprecated: true })));
  const page = readFileSync('docs/skills.md', 'utf8');
  expect(all.filter(({ name, deprecated }) => !deprecated && !page.includes(`\`${name}\``))).toEqual([]);
  expect(all.map(({ name }) => name).sort()).toMatchSnapshot();
});
