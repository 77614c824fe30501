import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { openStage, until } from '../support/stage.js';

const API_TOKEN = 'a-token-that-is-long-enough';

/** `fetch` would not send a Host of our choosing. */
const statusWith = (stage, headers) =>
  new Promise((resolve) => get(`${stage.url}/api/permissions`, { headers }, (got) => resolve(got.resume().statusCode)));

test('without a token the API answers only direct requests from its own machine', async () => {
  const stage = await openStage();
  for (const headers of [{}, { host: 'localhost:3001' }, { host: '[::1]' }, { origin: stage.url }]) {
    expect(await statusWith(stage, headers), JSON.stringify(headers)).toBe(200);
  }
  for (const headers of [
    { host: 'bot.example' },
    { host: '127.0.0.1.example' },
    { origin: 'https://site.example' },
    { origin: 'null' },
    { forwarded: 'for=192.0.2.1' },
    { 'x-forwarded-for': '192.0.2.1' },
    { 'x-real-ip': '192.0.2.1' },
  ]) {
    expect(await statusWith(stage, headers), JSON.stringify(headers)).toBe(401);
  }
});

test('PUBLIC_URL closes an API that has no token, but not the health checks', async () => {
  const stage = await openStage({ env: { PUBLIC_URL: 'https://bot.example' } });
  expect((await stage.http('/api/permissions')).json.error.message).toContain('API_TOKEN');
  expect((await stage.http('/health')).status).toBe(200);
});

test('with a token the API wants exactly that, and logs a refusal by its request id', async () => {
  const stage = await openStage({ env: { API_TOKEN } });
  expect(await statusWith(stage, { authorization: `Bearer ${API_TOKEN}`, host: 'bot.example' })).toBe(200);
  for (const authorization of ['', API_TOKEN, `Bearer ${API_TOKEN}x`, `Bearer ${API_TOKEN.toUpperCase()}`]) {
    const { status, json } = await stage.http('/api/permissions/abc/def', { headers: { authorization } });
    expect(status).toBe(401);
    expect(stage.output).toContain(json.error.requestId);
  }
});

test('the bot is ready only while Discord is up, and alive all along', async () => {
  const stage = await openStage();
  expect((await stage.http('/health/ready')).json).toEqual({ status: 'ready', database: 'up', discord: 'up' });
  stage.discord.gateway.drop();
  const down = await until(async () => {
    const response = await stage.http('/health/ready');
    return response.status === 503 && response;
  }, 'the bot to be unready');
  expect(down.json.discord).toBe('down');
  expect((await stage.http('/health')).status).toBe(200);
});

test('the OpenAPI document has the routes with their parameters, answers and credentials', async () => {
  const { paths } = (await (await openStage({ signIn: true })).http('/openapi.json')).json;
  const { parameters, responses, security } = paths['/api/permissions/{userId}/{channelId}'].get;
  expect(parameters.map(({ name }) => name)).toEqual(['userId', 'channelId']);
  expect(responses[200].content['application/json'].schema.required).toContain('isOwner');
  expect(security).toEqual([{ token: [] }]);
  expect(paths['/api/servers/{serverId}/actions/{name}'].post.security).toEqual([{ session: [] }]);
});

test('a connection that says nothing does not hold up a stop', async () => {
  const stage = await openStage();
  const silent = connect(Number(stage.env.PORT), '127.0.0.1').resume();
  await once(silent, 'connect');
  await stage.http('/health');
  await Promise.all([stage.stop(), once(silent, 'close')]);
  expect(silent.destroyed).toBe(true);
});

test('a port in use stops the start, and is named', async () => {
  const stage = await openStage();
  const second = await stage.twin({ PORT: stage.env.PORT });
  await expect(second.start()).rejects.toMatchObject({
    name: 'SetupError',
    message: expect.stringMatching(/^PORT \d+ is in use/),
  });
});
