import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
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

test('a TypeScript skill written for the first release compiles against the built types', () => {
  const dir = mkdtempSync(join(tmpdir(), 'portner-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  copyFileSync('test/testing/fixtures/first-release.ts.txt', join(dir, 'index.mts'));
  const paths = { portner: [resolve('dist/src/index.d.ts')] };
  const compilerOptions = { module: 'NodeNext', strict: true, skipLibCheck: true, noEmit: true, types: [], paths };
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['index.mts'] }));
  const { status, stdout } = spawnSync('node_modules/.bin/tsc', ['-p', dir], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
