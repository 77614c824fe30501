import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { bundledCli } from '../support/bot.js';
import { openStage, people } from '../support/stage.js';

async function scaffold(cli = bundledCli()) {
  const stage = await openStage({ process: true, env: { SKILLS_DIR: 'my-skills' }, start: false });
  const run = (command, ...args) => {
    const options = { cwd: stage.dir, env: { PATH: process.env.PATH } };
    const { status, stdout, stderr } = spawnSync(command, args, options);
    return { status, output: `${stdout}${stderr}` };
  };
  const portner = (...args) => run(process.execPath, cli, ...args);
  const { output } = portner('skill', 'new', 'book-club');
  return { stage, run, portner, output, file: join(stage.dir, 'my-skills/book-club/index.js') };
}

test('a new skill passes its test as printed, has sound types, and answers in Discord', async () => {
  const { stage, run, output, file } = await scaffold();
  const tested = run('sh', '-c', /^ {2}(.* skill test .*)$/m.exec(output)?.[1]);
  expect(tested).toEqual({ status: 0, output: expect.stringContaining('pass 1') });

  await stage.start();
  expect((await stage.ask(people.moderator, 'book-club add Emma')).text).toBe('Added Emma.');

  appendFileSync(file, "items.get('no context', 'key');\n");
  const checked = run(resolve('node_modules/.bin/tsc'), '-p', 'my-skills/book-club/jsconfig.json');
  expect(checked.output.match(/error TS\d+/g), checked.output).toEqual(['error TS2345']);
});

test('bad and taken names are refused, nothing is overwritten, and a skill that cannot load fails its test', async () => {
  const { portner, file } = await scaffold();
  writeFileSync(file, 'export default {};');
  expect(portner('skill', 'new', '../up').output).toContain('begins with a letter');
  expect(portner('skill', 'new', 'calendar').output).toContain('built-in');
  expect(portner('skill', 'new', 'book-club').output).toContain('exists already');
  expect(readFileSync(file, 'utf8')).toBe('export default {};');
  const tested = portner('skill', 'test', 'my-skills/book-club');
  expect(tested).toEqual({ status: 1, output: expect.stringContaining('actions must be a list') });
});

test("another skill's name and a folder that cannot be written are refused, with the fix", async () => {
  // It loads the other skill, which imports `portner` from dist/.
  const { stage, portner } = await scaffold(resolve('dist/src/cli.js'));
  const parent = join(stage.dir, 'my-skills');
  renameSync(join(parent, 'book-club'), join(parent, 'books'));
  expect(portner('skill', 'new', 'book-club').output).toContain('Another skill');
  rmSync(parent, { recursive: true });
  writeFileSync(parent, '');
  const { output } = portner('skill', 'new', 'book-club');
  expect(output).toContain('cannot be written');
  expect(output).not.toContain('    at ');
});

test("the manual's skill passes the manual's test", async () => {
  const { portner, file } = await scaffold();
  const blocks = readFileSync('docs/skills.md', 'utf8').split(/^```\w*$/m);
  const blockWith = (text) => blocks.find((block) => block.includes(text));
  writeFileSync(file, blockWith("name: 'tea.brew'"));
  writeFileSync(file.replace(/js$/, 'test.js'), blockWith("from 'portner/testing'"));
  const tested = portner('skill', 'test', 'my-skills/book-club');
  expect(tested).toEqual({ status: 0, output: expect.stringContaining('pass 1') });
});
