import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { startComfyUi } from '../support/comfyui.js';
import { call, failure } from '../support/model.js';
import { BOT, channels, discordRoles, openStage, servers } from '../support/stage.js';

async function soundStage() {
  const stage = await openStage({ start: false, database: 'sqlite' });
  stage.model.always(call('ring_bell'));
  return stage;
}

test('a sound set-up passes, with no login to the gateway and no database made', async () => {
  const stage = await soundStage();
  const { code, output } = await stage.cli(['doctor']);
  expect(code, output).toBe(0);
  expect(output).toMatch(/token belongs.*calls tools.*Loaded: .*calendar/s);
  expect([stage.discord.gateway.identifies, existsSync(stage.env.DATABASE_URL)]).toEqual([[], false]);
});

test('it passes beside the running bot', async () => {
  const stage = await soundStage();
  await stage.start();
  expect(await stage.cli(['doctor'])).toEqual({ code: 0, output: expect.stringContaining('A Portner is running') });
});

test('a channel that members can only read is no fault, and one that a single role writes in is a warning', async () => {
  const stage = await soundStage();
  const { discord } = stage;
  const [rules, news] = ['rules', 'news'].map((name) => discord.addChannel(name));
  for (const id of [rules, news])
    discord.overwrite(id, servers.choir, { deny: ['SendMessages', 'SendMessagesInThreads'] });
  discord.overwrite(rules, discordRoles.moderators, { allow: ['SendMessages'] });
  discord.overwrite(news, discordRoles.committee, { allow: ['SendMessages'] });
  const { code, output } = await stage.cli(['doctor']);
  expect(code, output).toBe(0);
  expect(output).toMatch(/warning.*Send Messages in #news,/);
  expect(output).not.toContain('#rules');
});

test('it names the API that tools need, a refused setting, and a picture model that the server lacks', async () => {
  const stage = await soundStage();
  Object.assign(stage.env, { MODEL_TEMPERATURE: '0.5', IMAGE_MODEL: 'painter' });
  stage.model.next(failure(400, 'Tools are not supported here. Use /v1/responses.'), failure(400, 'No temperature'));
  const { code, output } = await stage.cli(['doctor']);
  expect(output).toMatch(/warning.*calls tools through the Responses API.*refuses MODEL_TEMPERATURE/);
  expect(output).toMatch(/warning.*does not list painter.*IMAGE_BASE_URL/);
  expect([code, stage.model.imageRequests]).toEqual([0, []]);
});

function addBrokenSkill({ dir, env }) {
  mkdirSync(join(dir, 'more', 'quiz'), { recursive: true });
  writeFileSync(join(dir, 'more', 'quiz', 'SKILL.md'), 'No front matter.');
  env.SKILLS_DIR = 'more';
}

function addBrokenMcpServer({ dir, env }) {
  const args = ['-e', 'console.error("No such folder")'];
  const weather = { command: process.execPath, args, guilds: [servers.choir] };
  writeFileSync(join(dir, 'mcp.json'), JSON.stringify({ mcpServers: { weather } }));
  env.MCP_CONFIG = 'mcp.json';
}

test.each([
  ['a wrong setting', ({ env }) => Object.assign(env, { TIMEZONE: 'Oslo' }), /TIMEZONE must be/],
  ['a wrong token', ({ env }) => Object.assign(env, { DISCORD_TOKEN: 'not.the.token' }), /DISCORD_TOKEN.*Reset Token/],
  [
    'a missing permission',
    ({ discord }) => discord.overwrite(channels.tour, BOT, { deny: ['EmbedLinks'] }),
    /Embed Links in #tour/,
  ],
  [
    'a forum where the bot cannot write',
    ({ discord }) =>
      discord.overwrite(discord.addChannel('ideas', { kind: 'forum' }), BOT, { deny: ['SendMessagesInThreads'] }),
    /Send Messages in Threads in #ideas/,
  ],
  [
    'an Interactions Endpoint URL',
    ({ discord }) => Object.assign(discord.application, { endpoint: `${discord.origin}/former-bot` }),
    /Interactions Endpoint URL.*Clear it/,
  ],
  ['a refused key', ({ model }) => model.always(failure(401, 'Bad key stand-in-key')), /OPENAI_API_KEY/],
  ['an unknown model', ({ model }) => model.always(failure(404, 'No such model')), /OPENAI_MODEL/],
  ['a model that calls no tools', ({ model }) => model.always('Ding dong.'), /called no tool/],
  [
    'a server that refuses tools',
    ({ model }) => model.always(({ tools }) => (tools ? failure(400, 'It does not support tools') : 'Ding dong.')),
    /refuses tools.*does not support tools.*OPENAI_MODEL/,
  ],
  [
    'a refused key for pictures',
    ({ env, model }) => {
      Object.assign(env, { IMAGE_MODEL: 'painter', IMAGE_API_KEY: 'painter-key' });
      model.models = failure(401, 'Bad key');
    },
    /IMAGE_API_KEY/,
  ],
  ['a damaged database', ({ env }) => writeFileSync(env.DATABASE_URL, 'x'.repeat(5000)), /portner restore/],
  ['a model with no server', ({ env }) => Object.assign(env, { OPENAI_BASE_URL: '', OPENAI_API_KEY: '' }), /no server/],
  ["a server's id for a person's", ({ env }) => Object.assign(env, { ROLE_ADMIN_IDS: servers.choir }), /Copy User ID/],
  ['a port in use', ({ env, model }) => Object.assign(env, { PORT: new URL(model.url).port }), /another PORT/],
  ['no ComfyUI', ({ env, model }) => Object.assign(env, { COMFYUI_URL: model.url }), /COMFYUI_URL/],
  [
    'a missing workflow',
    async ({ env }) => Object.assign(env, { COMFYUI_URL: (await startComfyUi()).url, COMFYUI_WORKFLOW: 'none.json' }),
    /COMFYUI_WORKFLOW/,
  ],
  ["Bottus's database", ({ env }) => new Sqlite(env.DATABASE_URL).exec('create table memories (id)').close(), /import/],
  ['a broken skill', addBrokenSkill, /quiz/],
  ['an MCP server that does not start', addBrokenMcpServer, /MCP server weather.*No such folder/],
])('%s is the one fault, and comes with its fix', async (_fault, cause, fix) => {
  const stage = await soundStage();
  await cause(stage);
  const { code, output } = await stage.cli(['doctor']);
  expect(output.match(/^ {2}fault.*/gm), output).toEqual([expect.stringMatching(fix)]);
  expect(output).not.toContain('stand-in-key');
  expect(code).toBe(78);
});
