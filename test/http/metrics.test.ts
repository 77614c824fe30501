import { resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { metric } from '../assistant/scenes.js';
import { openStage, people } from '../support/stage.js';

test('/metrics shows decisions, the model, the queues and the gateway, to those with the token', async () => {
  const stage = await openStage({ env: { API_TOKEN: 'a-token-for-prometheus' } });
  await stage.ask(people.mona, 'clear memory');
  await stage.ask(people.mona, 'tell me a story');
  expect((await stage.http('/metrics', { headers: {} })).status).toBe(401);

  await stage.http('/metrics');
  const { text, headers } = await stage.http('/metrics');
  expect(headers.get('content-type')).toContain('text/plain');
  expect(text).toContain('portner_decisions_total{outcome="refused"} 1\n');
  expect(text).toContain('portner_outbox_depth 0\n');
  for (const name of ['model_request_seconds', 'model_tokens', 'model_queue', 'gateway']) {
    expect(text).toMatch(new RegExp(`^portner_\\w*${name}.* [\\d.]+$`, 'm'));
  }
  expect(text).toContain('process_resident_memory_bytes');
});

test('a gauge with no reading claims no value', async () => {
  const stage = await openStage();
  const { text } = await stage.http('/metrics');
  expect(text).toContain('# TYPE portner_gateway_ping_seconds gauge');
  expect(text).not.toMatch(/^portner_gateway_ping_seconds 0$/m);
});

test('answers and model requests are timed, under labels that hold no text', async () => {
  const stage = await openStage();
  await stage.ask(people.mona, 'ping');
  await stage.ask(people.mona, 'myrole');
  await stage.ask(people.mona, 'tell me about aardvarks');

  expect(await metric(stage, 'portner_answer_duration_seconds_count{via="typed"}')).toBe(2);
  expect(await metric(stage, 'portner_answer_duration_seconds_bucket{le="+Inf",via="model"}')).toBe(1);
  expect(await metric(stage, 'portner_answer_duration_seconds_sum{via="model"}')).toBeGreaterThan(0);
  const { text } = await stage.http('/metrics');
  expect(text).toMatch(/^portner_model_request_duration_seconds_bucket\{le="\+Inf",model="[^"]+"\} 1$/m);
  expect(text).not.toContain('aardvarks');
});

test('two bots in one process count apart', async () => {
  const [busy, quiet] = [await openStage(), await openStage()];
  await busy.ask(people.mona, 'clear memory');
  const refusals = 'portner_decisions_total{outcome="refused"}';
  expect(await metric(busy, refusals)).toBe(1);
  expect((await quiet.http('/metrics')).text).not.toContain(refusals);
});

test('a metric that cannot be read is left out, and the others are still given', async () => {
  const stage = await openStage({ database: 'sqlite' });
  await stage.ask(people.mona, 'clear memory');
  await stage.idle();
  const file = new Sqlite(resolve(stage.dir, stage.env.DATABASE_URL));
  file.exec('alter table outbox rename to elsewhere');
  const { status, text } = await stage.http('/metrics');
  file.exec('alter table elsewhere rename to outbox').close();

  expect(status).toBe(200);
  expect(text).toContain('portner_decisions_total{outcome="refused"} 1\n');
  expect(text).not.toContain('portner_outbox_depth');
});
