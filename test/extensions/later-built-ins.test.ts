import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { builtInSkills } from '../../skills/index.js';
import { field, OPEN_TO_ALL, z } from '../../src/index.js';
import { channels, openStage, people, servers } from '../support/stage.js';

const { founder: owner, mona } = people;
const both = (en) => ({ en, nb: en });

const action = (name, phrase, rest = {}) => ({
  name,
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: both(name),
  phrases: both([phrase]),
  input: z.object({ what: field.text().optional() }),
  run: () => ({ text: `Ran ${name}` }),
  ...rest,
});
const skill = (name, actions, rest = {}) => ({ name, title: both(name), summary: both(name), actions, ...rest });

const asksForTide = { check: (_, ctx) => ctx.require('query:tide') };
const almanac = skill(
  'almanac',
  [
    action('almanac.moon', 'moon tonight'),
    action('almanac.tide', 'tide', { permission: 'query:tide' }),
    action('almanac.all', 'whole almanac', asksForTide),
  ],
  { title: { en: 'almanac', nb: 'almanakk' }, permissions: { 'query:tide': 'member' } },
);
const GUIDE = '---\nname: almanac\ndescription: Our own almanac.\n---\nLook up.\n';

async function stageWithAlmanac(env = {}, prepare = (_dir) => {}) {
  builtInSkills.push(almanac);
  onTestFinished(() => void builtInSkills.pop());
  const stage = await openStage({ env, start: false });
  prepare(stage.dir);
  await stage.start();
  return stage;
}
const said = async (stage, text, person = mona, options = {}) => (await stage.ask(person, text, options)).text;

async function expectYielded(stage) {
  expect(await said(stage, 'moon tonight')).not.toContain('Ran almanac');
  expect(stage.output).toContain('The built-in skill almanac is off');
}

test('a later built-in yields its name to a code skill', async () => {
  const stage = await stageWithAlmanac();
  expect(await said(stage, 'moon tonight')).toBe('Ran almanac.moon');
  stage.bot.app.core.registry.add(skill('almanac', [action('almanac.sun', 'sun')]));
  expect(await said(stage, 'sun')).toBe('Ran almanac.sun');
  await expectYielded(stage);
});

test('and to a SKILL.md on disk', async () => {
  const stage = await stageWithAlmanac({ SKILLS_DIR: 'more' }, (dir) => {
    mkdirSync(join(dir, 'more/almanac'), { recursive: true });
    writeFileSync(join(dir, 'more/almanac/SKILL.md'), GUIDE);
  });
  expect(await said(stage, 'skills', owner)).toContain('Our own almanac');
  await expectYielded(stage);
});

test('and to one installed before the upgrade, in that server only', async () => {
  const stage = await openStage();
  await stage.askAndConfirm(owner, 'install skill', { files: { 'SKILL.md': GUIDE } });
  builtInSkills.push(almanac);
  onTestFinished(() => void builtInSkills.pop());
  await stage.restart();
  expect(await said(stage, 'skills', owner)).toContain('Our own almanac');
  await expectYielded(stage);
  expect((await stage.dm(mona, 'moon tonight')).text).toBe('Ran almanac.moon');
});

test('and to an MCP server', async () => {
  const server = {
    command: process.execPath,
    args: [resolve('test/support/mcp-server.mjs')],
    guilds: [Object.values(servers)[0]],
  };
  const stage = await stageWithAlmanac({ MCP_CONFIG: 'mcp.json' }, (dir) =>
    writeFileSync(join(dir, 'mcp.json'), JSON.stringify({ mcpServers: { almanac: server } })),
  );
  await expectYielded(stage);
  expect(stage.output).not.toContain('Skipped');
});

test('it yields a permission, a title and a phrase, and keeps the rest', async () => {
  const stage = await stageWithAlmanac();
  const actions = [action('sea.moon', 'moon {what}'), action('sea.setup', 'setup {what}')];
  stage.bot.app.core.registry.add(
    skill('sea', actions, { title: both('almanakk'), permissions: { 'query:tide': 'guest' } }),
  );
  expect(await said(stage, 'moon tonight')).toBe('Ran sea.moon');
  expect(await said(stage, 'setup club', owner)).toBe('Ran sea.setup');
  expect(await said(stage, 'tide')).not.toContain('Ran almanac');
  expect(await said(stage, 'disable almanakk', owner, { in: channels.tour })).toContain('`sea` is now off');
  expect((await stage.slash(mona, 'almanac moon')).text).toBe('Ran almanac.moon');
  for (const kept of ['the permission query:tide', 'the title almanakk', 'the phrase “moon', 'the phrase “setup'])
    expect(stage.output).toContain(`keeps ${kept}`);
});

test('a permission that has yielded opens nothing built in, and still serves the skill that keeps it', async () => {
  const stage = await stageWithAlmanac();
  expect(await said(stage, 'whole almanac')).toBe('Ran almanac.all');
  const actions = [action('sea.level', 'sea level', asksForTide)];
  stage.bot.app.core.registry.add(skill('sea', actions, { permissions: { 'query:tide': 'guest' } }));
  expect(await said(stage, 'whole almanac')).toContain('That is off here');
  expect(await said(stage, 'sea level')).toBe('Ran sea.level');
});

test('a wording that a first action got later yields too, and its first wordings do not', async () => {
  const stage = await openStage();
  const actions = [action('desk.help', 'help on {what}'), action('desk.ping', 'ping')];
  stage.bot.app.core.registry.add(skill('desk', actions));
  expect(await said(stage, 'help on calendar')).toBe('Ran desk.help');
  expect(await said(stage, 'ping')).toMatch(/pong/i);
  expect(stage.output).toContain('the built-in general.help yields');
});

test('what was built in from the first keeps its name and its permissions', async () => {
  const { registry } = (await openStage()).bot.app.core;
  expect(() => registry.add(skill('memory', []))).toThrow('already a skill called memory');
  expect(() => registry.add(skill('sea', [], { permissions: { 'create:event': 'guest' } }))).toThrow(
    'already declared',
  );
});
