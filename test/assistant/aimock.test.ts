// Against a server that other people wrote, so that the client does not merely agree with our own stand-in.
import { LLMock } from '@copilotkit/aimock';
import { expect, onTestFinished, test } from 'vitest';
import { openStage, people } from '../support/stage.js';
import { eventsOn, PICNIC } from './scenes.js';

const { host, mona } = people;
const afterCall = { predicate: ({ messages }) => messages.at(-1).role === 'tool' };
const creates = (title) => ({ name: 'calendar_create', arguments: JSON.stringify({ ...PICNIC, title }) });

async function stageWith(fixtures, env = {}) {
  const mock = new LLMock({ host: '127.0.0.1', port: 0, chunkSize: 3 }).addFixtures(fixtures);
  await mock.start();
  onTestFinished(() => mock.stop());
  return {
    mock,
    stage: await openStage({ model: false, env: { OPENAI_BASE_URL: `${mock.url}/v1`, OPENAI_MODEL: 'mock', ...env } }),
  };
}

test('a streamed answer arrives whole, without its reasoning', async () => {
  const response = { reasoning: 'A secret plan.', content: '<think>Another.</think>Blåbær til alle!' };
  const { stage } = await stageWith([{ match: { userMessage: 'Discord role: member' }, response }]);
  expect((await stage.ask(mona, 'greet me')).text).toBe('Blåbær til alle!');
});

test.each(['chat', 'responses'])('on %s, parallel calls run for an owner and not for a member', async (MODEL_API) => {
  const fixtures = [
    { match: afterCall, response: { content: 'All done.' } },
    { match: { userMessage: 'going out' }, response: { toolCalls: [creates('Picnic'), creates('Swim')] } },
  ];
  const { stage } = await stageWith(fixtures, { MODEL_API });
  expect((await stage.ask(mona, 'we are going out tomorrow')).text).toContain('contributor');
  expect(await eventsOn(stage)).toEqual([]);
  expect((await stage.ask(host, 'we are going out tomorrow')).text).toContain('All done.');
  expect(await eventsOn(stage)).toEqual(['Picnic', 'Swim']);
});

test('a call in a stream that is cut never runs', async () => {
  const { stage } = await stageWith([
    {
      match: { userMessage: 'going out' },
      response: { toolCalls: [creates('Picnic')] },
      truncateAfterChunks: 8,
      latency: 5,
    },
  ]);
  expect((await stage.ask(host, 'we are going out tomorrow')).text).toMatch(/^Sorry/);
  expect(await eventsOn(stage)).toEqual([]);
});

test('a passing server error is tried again', async () => {
  const { stage, mock } = await stageWith([{ match: { userMessage: 'greet' }, response: { content: 'Good day.' } }]);
  mock.nextRequestError(503);
  expect((await stage.ask(mona, 'greet me')).text).toBe('Good day.');
  expect(mock.getRequests()).toHaveLength(2);
});
