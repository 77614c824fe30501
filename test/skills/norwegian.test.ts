import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { builtInSkills } from '../../skills/index.js';
import { checkSkill } from '../../src/extensions/check-skill.js';

test.each(builtInSkills)('$name is declared in both languages, with nothing to warn of', (skill) => {
  const { title, summary, unavailable, activities = {}, actions } = skill;
  const ofActions = actions.flatMap(({ summary, example, phrases }) => [summary, example, phrases]);
  for (const text of [title, summary, unavailable, ...Object.values(activities), ...ofActions].filter(Boolean))
    expect(!!text.nb?.length, JSON.stringify(text)).toBe(!!text.en?.length);
  const { routes: _, importers: __, checks: ___, ...asAnybodyWrites } = skill;
  expect(checkSkill(asAnybodyWrites).warnings).toEqual([]);
});

test('the compiler demands Norwegian of a text in our own code, and not of an outside skill', () => {
  const folder = mkdtempSync(join(tmpdir(), 'portner-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const errorsAgainst = (module) => {
    const file = join(folder, 'texts.mts');
    const texts = "export const texts: Text[] = ['Hello', { en: 'Hello' }, { en: 'Hello', nb: 'Hei' }];";
    writeFileSync(file, `import type { Text } from ${JSON.stringify(resolve(module))};\n${texts}`);
    const args = [resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', file];
    return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout.match(/error TS/g)?.length ?? 0;
  };
  expect(errorsAgainst('src/language.js')).toBe(2);
  expect(errorsAgainst('dist/src/language.js')).toBe(0);
});
