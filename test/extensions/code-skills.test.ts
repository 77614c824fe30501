import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openStage, people } from '../support/stage.js';

const source = (name, action = '', skill = '') => `
import { defineJob, defineSkill, defineStore, field, OPEN_TO_ALL, z } from 'portner';
export default defineSkill({ name: '${name}', title: '${name}', summary: 'A trial', actions: [{
  name: '${name}.go', permission: OPEN_TO_ALL, effect: 'reads', summary: { en: 'Go' }, phrases: ['try ${name}'],
  input: z.object({}), run: () => ({ text: 'Went.' }), ${action} }], ${skill} });`;

test('the log and doctor name the fix for each mistake, and what can work does', async () => {
  const stage = await openStage({
    process: true,
    env: { SKILLS_DIR: 'more' },
    start: false,
    now: new Date().toISOString(),
  });
  const files = {
    'syntax/index.js': 'export default {\n  name: "a"\n  title: "b" };',
    'unexported/index.js': 'export const skill = {};',
    'typed/index.ts': 'export const skill: object = {};',
    'guide/index.ts': 'export {};',
    'guide/SKILL.md': '---\nname: guide\ndescription: Guides.\n---\nGo.',
    'choice/index.js': source('choice', 'input: z.object({ drink: field.choice() })'),
    'effect/index.js': source('effect', "effect: 'read'"),
    'needs/index.js': source('needs', "permission: 'query:calender'"),
    'spelt/index.js': source('spelt', "phrase: ['x']"),
    'shadow/index.js': source('shadow', "phrases: ['ping']"),
    'older/index.js': source('older', 'example: 3', "on: true, activities: ['chess']"),
    'job/index.js': `${source('job')} defineJob({ name: 'job.ring', async run() {} });`,
    'crash/index.js': source('crash', 'run: () => Promise.resolve([]).map(String)'),
    'store/index.js': source('store', "run: () => defineStore('store.things').put({ key: 'a' })"),
    'buses/index.js': source(
      'buses',
      '',
      "routes: async () => ({ default: () => [{ path: '/buses', schema: {}, ownSecret: true, handle: () => ({}) }] })",
    ),
    'bare/index.js': source('bare', "run: () => 'Bare.'"),
  };
  for (const [name, text] of Object.entries(files)) {
    const path = join(stage.dir, 'more', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  await stage.start();
  expect((await stage.ask(people.mona, 'try bare')).text).toBe('Bare.');
  expect((await stage.ask(people.mona, 'try older')).text).toBe('Went.');
  for (const name of ['crash', 'store'])
    expect((await stage.ask(people.mona, `try ${name}`)).text).toContain('went wrong');
  expect((await stage.http('/buses')).status).toBe(404);

  const { output } = await stage.cli(['doctor']);
  expect(output).toContain('crash.go threw a TypeError');
  for (const fix of [
    'at line 3 of index.js',
    'export default defineSkill',
    Reflect.get(process.features, 'typescript') ? 'End index.ts with' : 'Compile it to index.js',
    'Only its SKILL.md is used',
    'field.choice({ choices:',
    "actions[0].effect must be one of 'reads'",
    'Did you mean query:calendar?',
    'Did you mean `phrases`?',
    'of shadow.go runs general.ping instead',
    'activities must give a text',
    'The job job.ring would never run',
    'store.things takes ctx first',
    'The reply of bare.go is a bare text',
  ]) {
    expect(stage.output).toContain(fix);
    expect(output.replace(/\s+/g, ' ')).toContain(fix);
  }
  expect(output.replace(/\s+/g, ' ')).toContain('bare, buses, crash, guide, job, older, shadow, spelt, store.');
});
