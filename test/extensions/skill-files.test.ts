import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSkillFile } from '../../src/extensions/skill-file.js';
import { call, offeredTools, toolResults } from '../support/model.js';
import { channels, mention, openStage, people } from '../support/stage.js';

const { moderator: admin, founder: owner, mona, host } = people;

const skillFile = (name = 'minutes', { role = '', description = 'Writes board minutes.' } = {}) =>
  `---\nname: ${name}\ndescription: ${description}\n${role && `metadata:\n  role: ${role}\n`}---\nNumber every decision.\n`;

async function stageWith(folders: Record<string, string>, env = {}) {
  const stage = await openStage({ env: { SKILLS_DIR: 'more', ...env }, start: false });
  for (const [folder, text] of Object.entries(folders)) {
    mkdirSync(join(stage.dir, 'more', folder), { recursive: true });
    writeFileSync(join(stage.dir, 'more', folder, 'SKILL.md'), text);
  }
  await stage.start();
  return stage;
}

async function firstRequest(stage, person, options?, text = 'write up what we decided') {
  await stage.ask(person, text, options);
  return JSON.stringify(stage.model.lastRequest);
}

async function loaded(stage, person, tool = 'minutes_guide') {
  stage.model.next(call(tool));
  await stage.ask(person, 'write up what we decided');
  return toolResults(stage.model.lastRequest).join();
}

describe('in SKILLS_DIR', () => {
  test('the model sees the description, and gets the body only when it asks', async () => {
    const stage = await stageWith({ minutes: skillFile() });
    const request = await firstRequest(stage, mona);
    expect(request).toContain('Writes board minutes.');
    expect(request).not.toContain('Number every decision');
    expect(await loaded(stage, mona)).toContain('Number every decision.');
  });

  test('below its role, a skill is neither offered nor given', async () => {
    const stage = await stageWith({ minutes: skillFile('minutes', { role: 'admin' }) });
    expect(await firstRequest(stage, mona)).not.toContain('Writes board minutes');
    expect(await loaded(stage, mona)).not.toContain('Number every decision');
    expect(await loaded(stage, admin)).toContain('Number every decision');
  });

  test('rules and switches hold for it', async () => {
    const stage = await stageWith({ minutes: skillFile('minutes', { role: 'admin' }) });
    await stage.ask(admin, `allow ${mention(mona)} use:minutes`);
    expect(await loaded(stage, mona)).toContain('Number every decision');
    await stage.ask(admin, 'disable minutes');
    expect(await firstRequest(stage, admin)).not.toContain('Writes board minutes');
    expect(await firstRequest(stage, admin, { in: channels.tour })).toContain('Writes board minutes');
  });

  test('broken ones are reported and skipped', async () => {
    const stage = await stageWith({
      bare: 'No front matter',
      boss: skillFile('boss', { role: 'boss' }),
      memory: skillFile('memory'),
      minutes: skillFile(),
      misnamed: skillFile('other'),
    });
    for (const cause of [
      /bare\. A SKILL.md must/,
      /boss\. `metadata.role`/,
      /memory\. There is already/,
      /misnamed\. Its name/,
    ])
      expect(stage.output).toMatch(cause);
    await firstRequest(stage, host);
    expect(offeredTools(stage.model.lastRequest).filter((name) => name.endsWith('_guide'))).toEqual(['minutes_guide']);
  });

  test("many of them keep an owner's first request within 9,000 characters, with the fitting one in it", async () => {
    const names = Array.from({ length: 25 }, (_, index) => `filler-${index}`);
    const fillers = names.map((name) => [name, skillFile(name, { description: 'Knows a thing. '.repeat(60) })]);
    const stage = await stageWith({ ...Object.fromEntries(fillers), minutes: skillFile() });
    const request = await firstRequest(stage, host, {}, 'could you do the minutes?');
    expect(request).toContain('Writes board minutes');
    expect(request.length).toBeLessThanOrEqual(9000);
  });

  test('so do a hundred of them together with a persona, pictures and long memories, the best of which is kept', async () => {
    const names = Array.from({ length: 100 }, (_, index) => `some-rather-long-name-${index}`);
    const fillers = names.map((name) => [name, skillFile(name, { description: 'Knows a thing. '.repeat(8) })]);
    const stage = await stageWith({ ...Object.fromEntries(fillers), minutes: skillFile() }, { IMAGE_MODEL: 'painter' });
    await stage.ask(host, `set assistant persona to ${'x'.repeat(600)}`);
    for (const word of ['one', 'two', 'three', 'four', 'gavel']) {
      await stage.ask(host, `remember that the minutes ${word} ${'go on and on '.repeat(40)}`);
    }
    const request = await firstRequest(stage, host, {}, 'could you do the minutes?');
    expect(request).toContain('Writes board minutes');
    expect(request).toContain('the minutes gavel');
    expect(request.length).toBeLessThanOrEqual(9000);
  });

  test('the longest name that the format allows still makes a tool', async () => {
    const name = 'n'.repeat(64);
    const stage = await stageWith({ [name]: skillFile(name) });
    expect(await firstRequest(stage, mona)).toContain('Writes board minutes');
  });
});

describe('installed by attachment', () => {
  const install = (stage, person, text = skillFile()) =>
    stage.ask(person, 'install skill', { files: { 'SKILL.md': text } });

  test('it works in that server only, across a restart, until it is removed', async () => {
    const stage = await openStage();
    expect((await install(stage, owner)).text).toContain('Installed the skill `minutes`, for member');
    await stage.restart();
    expect(await loaded(stage, mona)).toContain('Number every decision');
    expect(await firstRequest(stage, mona, { in: channels.openings })).not.toContain('board minutes');

    expect((await stage.ask(owner, 'fjern ferdighet minutes')).text).toContain('Fjernet');
    expect(await firstRequest(stage, mona)).not.toContain('board minutes');
  });

  test('an admin can neither install nor remove', async () => {
    const stage = await openStage();
    expect((await install(stage, admin)).text).toContain('owner');
    expect(await firstRequest(stage, mona)).not.toContain('board minutes');
    await install(stage, owner);
    await stage.ask(admin, 'remove skill minutes');
    expect(await firstRequest(stage, mona)).toContain('board minutes');
  });

  test('installing again replaces the body and the role', async () => {
    const stage = await openStage();
    await install(stage, owner);
    await install(stage, owner, `${skillFile('minutes', { role: 'admin' })}Sign it.`);
    expect(await loaded(stage, mona)).not.toContain('Number');
    expect(await loaded(stage, admin)).toContain('Sign it.');
  });

  test('what cannot be installed is explained', async () => {
    const stage = await openStage();
    expect((await stage.ask(owner, 'install skill')).text).toContain('Attach one SKILL.md');
    expect((await install(stage, owner, skillFile('kalender'))).text).toContain('already have a skill');
    expect((await install(stage, owner, skillFile('Bad Name'))).text).toContain('lower-case');
    expect((await install(stage, owner, skillFile() + 'x'.repeat(100_000))).text).toContain('100 kB');
    expect((await stage.ask(owner, 'remove skill memory')).text).toContain('switched off, but not removed');
  });
});

describe('built in', () => {
  test("a skill's guidance comes with its on-demand tools, and not before", async () => {
    const stage = await openStage();
    expect(await firstRequest(stage, admin)).not.toContain('one fact a call');
    stage.model.next(call('moreTools', { skill: 'memory' }));
    expect(await firstRequest(stage, admin)).toContain('one fact a call');
  });

  test.each(readdirSync('skills').filter((name) => !name.includes('.')))('%s has a valid SKILL.md', async (name) => {
    expect(await readSkillFile(readFileSync(join('skills', name, 'SKILL.md')))).toMatchObject({ name });
  });
});

describe('as people save it', () => {
  const text = skillFile('minutes', { role: 'admin', description: 'Skriver møtereferat.' });

  test.each([
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(text, 'latin1')],
    ['after an empty line', Buffer.from(`\n${text}`)],
    ['indented with a tab', Buffer.from(text.replace('  role', '\trole'))],
    ['with no-break spaces', Buffer.from(text.replace('  role: ', '\u00a0\u00a0role:\u00a0'))],
    ['with capitals', Buffer.from(text.replace('role: admin', 'Role: Admin'))],
  ])('%s it reads the same', async (_, bytes) => {
    expect(await readSkillFile(bytes)).toEqual({
      name: 'minutes',
      description: 'Skriver møtereferat.',
      role: 'admin',
      body: 'Number every decision.',
    });
  });

  test('a colon in the description is text', async () => {
    const description = 'Use when: a meeting ends';
    expect(await readSkillFile(Buffer.from(skillFile('a', { description })))).toMatchObject({ description });
  });

  test.each(['role: admin', '  role:admin', '  - role: admin', '  role:'])(
    'a role written as %j is refused, not taken for member',
    async (line) => {
      const reading = readSkillFile(Buffer.from(text.replace('  role: admin', line)));
      await expect(reading).rejects.toMatchObject({ words: { en: expect.stringContaining('role') } });
    },
  );
});
