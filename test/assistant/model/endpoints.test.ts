import { expect, test } from 'vitest';
import { endpointsFor } from '../../../src/assistant/model/endpoints.js';

test('a model with neither a server nor a key is no model', () => {
  expect(endpointsFor('member', { OPENAI_MODEL: 'small', FALLBACK_MODEL: 'spare' })).toEqual([]);
});

test('OpenAI is the server only when there is a key and no address', () => {
  const config = { OPENAI_MODEL: 'small', OPENAI_API_KEY: 'key' };
  expect(endpointsFor('member', config)[0].baseUrl).toBe('https://api.openai.com/v1');
  expect(endpointsFor('member', { ...config, OPENAI_BASE_URL: 'http://box/v1', FALLBACK_MODEL: 'spare' })).toEqual([
    { baseUrl: 'http://box/v1', apiKey: 'key', model: 'small' },
    { baseUrl: 'http://box/v1', apiKey: 'key', model: 'spare' },
  ]);
});
