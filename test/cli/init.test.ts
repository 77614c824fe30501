import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { call, failure } from '../support/model.js';
import { BOT, openStage, people } from '../support/stage.js';

async function unconfigured() {
  const env = { DISCORD_TOKEN: '', OPENAI_MODEL: '', OPENAI_BASE_URL: '', OPENAI_API_KEY: '' };
  const stage = await openStage({ start: false, env });
  stage.model.next(call('ring_bell'));
  const answer = (...lines) => stage.cli(['init'], { input: lines.join('\n') });
  return { stage, answer, file: join(stage.dir, '.env') };
}

test('it checks the answers, writes a private .env that the bot runs on, and prints the invite link', async () => {
  const { stage, answer, file } = await unconfigured();
  const { code, output } = await answer(stage.discord.token, 'stand-in', stage.model.url, 'a-secret-key');
  expect(code, output).toBe(0);
  expect(output).toContain(`oauth2/authorize?client_id=${BOT}`);
  expect(output).not.toMatch(/a-secret-key|no-real-bot/);
  expect(statSync(file).mode & 0o077).toBe(0);

  await stage.start();
  expect((await stage.ask(people.mona, 'tell me a story')).text).toBe('Hello from the model.');
  expect(stage.model.headers.at(-1).authorization).toBe('Bearer a-secret-key');
});

test('it keeps the rest of an earlier .env, and tries no old key on a new server', async () => {
  const { stage, answer, file } = await unconfigured();
  const kept = `# Vår bot\nDISCORD_TOKEN=${stage.discord.token}\nAUDIT_DAYS=7\n`;
  writeFileSync(file, `\ufeff${kept}OPENAI_MODEL=old\nOPENAI_API_KEY=the-old-key\n`, 'utf16le');
  await answer('', 'stand-in', stage.model.url, '');
  expect(readFileSync(file, 'utf8')).toBe(
    `${kept}OPENAI_MODEL=stand-in\nOPENAI_API_KEY=\nOPENAI_BASE_URL=${stage.model.url}\n`,
  );
  expect(stage.model.headers[0].authorization).toBeUndefined();
});

test('a token, address or key that does not work is named, and nothing is written', async () => {
  const { stage, answer, file } = await unconfigured();
  const stoppedBy = (name) => ({ code: 78, output: expect.stringContaining(name) });
  expect(await answer('not.the.token')).toEqual(stoppedBy('DISCORD_TOKEN'));
  expect(await answer('', 'stand-in', 'nowhere')).toEqual(stoppedBy('OPENAI_BASE_URL'));
  stage.model.next(failure(401));
  expect(await answer('', 'stand-in', stage.model.url, 'wrong-key')).toEqual(stoppedBy('OPENAI_API_KEY'));
  expect(existsSync(file)).toBe(false);
});

test('it replaces the wrong values of an earlier .env', async () => {
  const { stage, answer, file } = await unconfigured();
  writeFileSync(file, 'DISCORD_TOKEN=<your token>\nOPENAI_BASE_URL=my server\nOPENAI_API_KEY=<your key>\n');
  expect(await answer('')).toEqual({ code: 78, output: expect.stringContaining('DISCORD_TOKEN must be') });
  const { code, output } = await answer(stage.discord.token, 'stand-in', stage.model.url, '');
  expect(code, output).toBe(0);
  await stage.start();
  expect((await stage.ask(people.mona, 'tell me a story')).text).toBe('Hello from the model.');
});

test('a model that is kept is tried too, and its fault does not lose a new token', async () => {
  const { stage, answer, file } = await unconfigured();
  writeFileSync(file, `OPENAI_MODEL=old\nOPENAI_BASE_URL=${stage.model.url}\n`);
  stage.model.next(failure(404));
  expect(await answer(stage.discord.token, '')).toEqual({
    code: 0,
    output: expect.stringContaining('old did not answer'),
  });
  expect(readFileSync(file, 'utf8')).toContain(stage.discord.token);
});

test('it asks for the time zone, and takes a host in UTC for no answer', async () => {
  const { stage, file } = await unconfigured();
  const zoneAfter = async (answer, TZ) => {
    rmSync(file, { force: true });
    const { output } = await stage.cli(['init'], { input: `\n\n${answer}\n`, env: { TIMEZONE: '', TZ } });
    return existsSync(file) ? /^TIMEZONE=(.*)$/m.exec(readFileSync(file, 'utf8'))?.[1] || 'unset' : output;
  };
  expect(await zoneAfter('new york', 'UTC')).toBe('America/New_York');
  expect(await zoneAfter('', 'Europe/Oslo')).toBe('Europe/Oslo');
  expect(await zoneAfter('Narnia', 'UTC')).toMatch(/no time zone that I know/);
  expect(await zoneAfter('', 'UTC')).toBe('unset');
  const { output } = await stage.cli(['doctor'], { env: { TIMEZONE: '', TZ: 'UTC' } });
  expect(output).toMatch(/warning +TIMEZONE is not set.*UTC/);
});
