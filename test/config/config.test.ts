import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { envExample, settingsPage } from '../../scripts/settings-docs.js';
import { idleLines, loadConfig, settingWarnings } from '../../src/config.js';

let cwd: string;
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'portner-config-'));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const load = (env = {}) => loadConfig({ env, cwd });
const save = (content) => writeFileSync(join(cwd, '.env'), content);

describe('settings', () => {
  it('have defaults, and an empty value is an unset one', () => {
    const config = load({ PORT: '', DISCORD_TOKEN: ' ' });
    expect(config).toMatchObject({ PORT: 3001, DISCORD_OWNER_ID: [], DATABASE_URL: join(cwd, 'data/portner.db') });
    expect(config.DISCORD_TOKEN).toBeUndefined();
  });

  it('come from the environment before .env, which is not poured into the environment', () => {
    save('PORT=1\nAUDIT_DAYS=7\n');
    expect(load({ PORT: '0' })).toMatchObject({ PORT: 0, AUDIT_DAYS: 7 });
    expect(process.env.AUDIT_DAYS).toBeUndefined();
  });

  it.each([
    [{ DISCORD_BOT_TOKEN: 'Bot a.b.c' }, { DISCORD_TOKEN: 'a.b.c' }],
    [{ HEALTH_PORT: '4000' }, { PORT: 4000 }],
    [{ HEALTH_PORT: '4000', PORT: '5000' }, { PORT: 5000 }],
    [
      { OLLAMA_URL: 'http://box:11434/', OLLAMA_MODEL: 'm' },
      { OPENAI_BASE_URL: 'http://box:11434/v1', OPENAI_MODEL: 'm' },
    ],
    [{ OLLAMA_URL: 'http://box:11434/v1' }, { OPENAI_BASE_URL: 'http://box:11434/v1' }],
    [{ ROLE_ADMIN_IDS: '<@&1>, 2; 2,' }, { ROLE_ADMIN_IDS: ['1', '2'] }],
    [
      { TIMEZONE: 'europe/oslo', DEFAULT_LANGUAGE: 'no' },
      { TIMEZONE: 'Europe/Oslo', DEFAULT_LANGUAGE: 'nb' },
    ],
    [{ OLLAMA_URL: 'http://box:11434/api/generate' }, { OPENAI_BASE_URL: 'http://box:11434/v1' }],
    [{ OPENAI_BASE_URL: 'http://box/v1/chat/completions' }, { OPENAI_BASE_URL: 'http://box/v1' }],
    [{ DISCORD_OWNER_ID: '["1", "2"]' }, { DISCORD_OWNER_ID: ['1', '2'] }],
    [{ MODEL_BY_ROLE: 'Admin=Large,' }, { MODEL_BY_ROLE: new Map([['admin', 'Large']]) }],
    [{ DATABASE_URL: '~/bot.db' }, { DATABASE_URL: join(homedir(), 'bot.db') }],
    ...['u:p%2F@db:5432/x?user=a@b', 'u@/x?host=/run', '[::1]:5432/x', '/x', 'u:a@b:c@db/x'].map((rest) =>
      Array(2).fill({ DATABASE_URL: `postgres://${rest}` }),
    ),
    [{ DIRECT_MESSAGES: 'False' }, { DIRECT_MESSAGES: false }],
    [{ DATABASE_URL: 'postgres://u:p@db/portner' }, { DATABASE_URL: 'postgres://u:p@db/portner' }],
    [{ HOST: '0.0.0.0', API_TOKEN: 'token' }, { HOST: '0.0.0.0' }],
  ])('read %j', (env, expected) => expect(load(env)).toMatchObject(expected));

  it.each([
    [{ PORT: '70000' }, 'PORT must be a whole number from 0 to 65535. It is "70000".'],
    [{ HEALTH_PORT: 'x' }, 'HEALTH_PORT must be'],
    [{ DISCORD_OWNER_ID: 'john' }, /DISCORD_OWNER_ID.*Copy ID/],
    [{ TIMEZONE: 'Oslo' }, /TIMEZONE.*Europe\/Oslo/],
    [{ OPENAI_BASE_URL: 'localhost:11434' }, /OPENAI_BASE_URL.*http:/],
    [{ DATABASE_URL: 'mysql://u:secret@db/x' }, /^DATABASE_URL.*postgres:\/\/\.$/],
    [{ DATABASE_URL: 'postgres:/u:secret@db/x' }, /^DATABASE_URL.*postgres:\/\/\.$/],
    [{ DATABASE_URL: 'host=db password=secret' }, /^DATABASE_URL.*postgres:\/\/\.$/],
    [{ DATABASE_URL: '$PG_URL' }, /DATABASE_URL must be a file path/],
    [{ DATABASE_URL: ':memory:' }, /DATABASE_URL must be a file path/],
    ...['se/cret', 'se?cret', '12#secret', '12/secret'].map((password) => [
      { DATABASE_URL: `postgres://u:${password}@db/x` },
      /percent-encoded.*%23\.$/,
    ]),
    [{ OPENAI_BASE_URL: 'sk-proj-a1b2c3d4e5f6g7h8i9' }, /https:\/\/\.$/],
    [{ OLLAMA_URL: 'box:11434' }, /OLLAMA_URL.*It is "box:11434"/],
    [{ HOST: '3001' }, /HOST.*no port/],
    [{ DISCORD_TOKEN: 'two words' }, /^DISCORD_TOKEN.*copy it again\.$/],
    [{ HOST: 'localhost:3001' }, /HOST.*no port/],
    [{ HOST: '0.0.0.0' }, /HOST.*API_TOKEN/],
    [{ HOST: '127.example.org' }, /HOST.*API_TOKEN/],
    [{ SHARD_IDS: '0' }, /SHARD_COUNT/],
    [{ SHARD_IDS: '0,2', SHARD_COUNT: '2' }, /from 0 to 1/],
    [{ PORT: 'x', LOG_LEVEL: 'loud' }, /PORT.*\nLOG_LEVEL/],
  ])('refuse %j with the name and the fix', (env, message) => expect(() => load(env)).toThrow(message));

  it('get "did you mean" when misspelt, while other programs’ names are left alone', () => {
    save('DISCORD_TOKN=x\nport=1\nPROT=1\nGITHUB_TOKEN=x\n');
    const warnings = settingWarnings({ env: { OPENAI_MODLE: 'm', PATH: '/', HOME: '/', NPM_TOKEN: 'x' }, cwd });
    expect(warnings.map((warning) => warning.match(/mean (\w+)/)?.[1])).toEqual([
      'DISCORD_TOKEN',
      'PORT',
      'PORT',
      'OPENAI_MODEL',
    ]);
  });

  it('get it too when a word is left out', () => {
    save('TOKEN=x\nOWNER_ID=1\nOPENAI_KEY=x\nDB_URL=x\nTZ=UTC\nPORTNER_PORT=1\n');
    const warnings = settingWarnings({ env: { OLLAMA_MODELS: '/models', TZ: 'UTC', TOKEN: 'x' }, cwd });
    expect(warnings.map((warning) => warning.match(/mean (\w+)/)?.[1]).join(' ')).toBe(
      'DISCORD_TOKEN DISCORD_OWNER_ID OPENAI_API_KEY DATABASE_URL TIMEZONE PORT',
    );
  });

  it('that have no effect in .env are listed without their values', () => {
    save('OPENAI_API_KEY=new\nPORT=1\nPGPASSWORD=secret\n');
    expect(idleLines({ env: { OPENAI_API_KEY: 'old', PORT: '1' }, cwd })).toEqual([
      expect.stringMatching(/^OPENAI_API_KEY in the environment wins/),
      expect.stringMatching(/ignored in .env: PGPASSWORD\.$/),
    ]);
  });
});

describe('.env', () => {
  const text =
    '# vår\r\nOPENAI_MODEL = "blå:8b" # ours\r\n\r\nexport API_TOKEN=a#b=c \r\nDISCORD_OWNER_ID=“1, 2”\r\nPORT= # later\r\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    [
      'UTF-8 that PowerShell has added to',
      Buffer.concat([Buffer.from('# å\nAUDIT_DAYS=7\n'), Buffer.from(text, 'utf16le')]),
    ],
    [
      'UTF-16 that another shell has added to',
      Buffer.concat([Buffer.from('\ufeffAUDIT_DAYS=7\r\n', 'utf16le'), Buffer.from(text)]),
    ],
    ['a copy with invisible characters', Buffer.from(text.replace(/^|(?==)/gm, '\u200b'))],
    ["cmd.exe's quotes", Buffer.from(text.replace('export API_TOKEN=a#b=c', '"API_TOKEN=a#b=c"'))],
  ])('reads the same in %s', (_encoding, bytes) => {
    save(bytes);
    expect(load()).toMatchObject({
      OPENAI_MODEL: 'blå:8b',
      API_TOKEN: 'a#b=c',
      DISCORD_OWNER_ID: ['1', '2'],
      PORT: 3001,
    });
  });

  it('keeps the backslashes of a quoted Windows path', () => {
    save('SKILLS_DIR="C:\\new\\rules"');
    expect(load().SKILLS_DIR).toContain('C:\\new\\rules');
  });

  it('names an unreadable line without showing it', () => {
    save('PORT=1\nmy.secret.token\n');
    expect(load).toThrow(/^Line 2 of \.env is not NAME=value\. Correct it, or start it with #\.$/);
    save('API_TOKEN="open\n');
    expect(load).toThrow(/API_TOKEN on line 1/);
  });

  it('means the same as no file when copied from the example', () => {
    const defaults = load();
    save(readFileSync('.env.example'));
    expect(load()).toEqual(defaults);
  });
});

it('.env.example and docs/settings.md are current (npm run docs:settings)', () => {
  const page = readFileSync('docs/settings.md', 'utf8');
  expect(page).toBe(settingsPage(page));
  expect(readFileSync('.env.example', 'utf8')).toBe(envExample());
});
