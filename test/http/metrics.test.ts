import { expect, test } from 'vitest';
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
