import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { openStage, people } from '../support/stage.js';

test('with no token it serves the API, also after its input has ended, until it is told to stop', async () => {
  const stage = await openStage({ process: true, model: false, env: { DISCORD_TOKEN: '' } });
  expect((await stage.http('/api/permissions')).status).toBe(200);
  expect(await stage.stop('SIGINT')).toBe(0);
});

test.each([
  ['a wrong setting', { PORT: 'eighty' }, /PORT must be a whole number/],
  ['a wrong token', { DISCORD_TOKEN: 'not.the.token' }, /DISCORD_TOKEN/],
  ['a missing skills folder', { SKILLS_DIR: 'skils' }, /SKILLS_DIR is .*skils, which is no folder/],
  ['a folder that cannot be made', { DATABASE_URL: '/proc/portner/portner.db' }, /DATABASE_URL/],
  ['a database that cannot be opened', { DATABASE_URL: '.' }, /DATABASE_URL/],
])('%s ends the start with its name, no stack, and the code on which systemd gives up', async (_fault, env, named) => {
  const stage = await openStage({ start: false });
  const { code, output } = await stage.cli([], { env });
  expect(output).toMatch(named);
  expect(output).not.toMatch(/^\s+at |not\.the\.token/m);
  expect(readFileSync('deploy/portner.service', 'utf8')).toContain(`RestartPreventExitStatus=${code}\n`);
});

test('a locked database ends a start or a command with its cause, no stack, and a code that is worth a restart', async () => {
  const stage = await openStage({ database: 'sqlite' });
  await stage.stop();
  const other = new Sqlite(stage.env.DATABASE_URL).exec('begin immediate');
  onTestFinished(() => void other.close());
  const locked = { code: 1, output: expect.stringMatching(/is locked by another program.*\n$/) };
  expect(await stage.cli(['operator', 'add', people.mona])).toEqual(locked);
  other.exec('rollback; pragma journal_mode = delete; begin exclusive');
  expect(await stage.cli([])).toEqual(locked);
});

test("Discord's being out of order ends the start in the same way", async () => {
  const stage = await openStage({ start: false });
  stage.discord.rest.fail(/GET \/applications/, { status: 404 });
  expect(await stage.cli([])).toEqual({ code: 1, output: expect.stringMatching(/did not answer \(HTTP 404\).*\n$/) });
});

test('a port in use ends the start with its name', async () => {
  const stage = await openStage();
  expect(await stage.cli([])).toEqual({ code: 78, output: expect.stringContaining('PORT') });
});

test('it reads a .env from PowerShell, points out a misspelling, and logs no message or secret', async () => {
  const stage = await openStage({ process: true, start: false, env: { DISCORD_OWNER_ID: '' } });
  writeFileSync(join(stage.dir, '.env'), `\ufeffDISCORD_OWNER_ID = "${people.mona}"\r\nTIME_ZONE=UTC\r\n`, 'utf16le');
  await stage.restart({ LOG_LEVEL: 'trace' });
  await stage.ask(people.mona, 'remember that the password is swordfish');
  await stage.ask(people.mona, 'what about the swordfish');
  expect(await stage.roleOf(people.mona)).toBe('owner');
  expect(stage.output).toContain('Did you mean TIMEZONE?');
  for (const hidden of ['swordfish', stage.env.DISCORD_TOKEN, stage.env.OPENAI_API_KEY]) {
    expect(stage.output).not.toContain(hidden);
  }
});

test('--version, --help and an unknown command answer without starting the bot', async () => {
  const stage = await openStage({ start: false });
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await stage.cli(['--version'])).toEqual({ code: 0, output: `${version}\n` });
  expect((await stage.cli(['--help'])).output).toContain('doctor');
  expect(await stage.cli(['docter'])).toEqual({ code: 1, output: expect.stringContaining('Did you mean doctor?') });
  expect(stage.discord.rest.requests).toEqual([]);
});
