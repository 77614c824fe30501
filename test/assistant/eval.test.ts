import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NO_TOOL } from '../../src/assistant/eval/requests.js';
import { TRIALS } from '../../src/assistant/eval/trial.js';
import { call, failure, messageText } from '../support/model.js';
import { openStage } from '../support/stage.js';

const trialIn = ({ messages }) => TRIALS.find(({ text }) => messageText(messages[1]).includes(`\n${text}\n`));

test('eval scores the named model in each language, lists its misses, and leaves the real database alone', async () => {
  const stage = await openStage({ start: false, database: 'sqlite' });
  stage.model.always((request) => {
    const { expected, language } = trialIn(request);
    if (request.messages.at(-1).role === 'tool' || expected === NO_TOOL) return 'There you are.';
    const stray = language === 'nb' && expected === 'calendar.move' ? 'calendar_clear' : 'calendar_list';
    return { calls: [{ name: stray }, { name: expected.replace('.', '_') }] };
  });
  const { code, output } = await stage.cli(['eval', '--model', 'candidate']);
  expect(output).toMatch(/All +58 of 60 \(97%\)\nEnglish +30 of 30 \(100%\)\nNorwegian +28 of 30/);
  expect(output).toContain('expected calendar.move, got calendar.clear, calendar.move');
  expect(output).toContain('] 30 of 60 requests');
  expect(code).toBe(0);
  expect(new Set(stage.model.requests.map(({ model }) => model))).toEqual(new Set(['candidate']));
  expect(existsSync(stage.env.DATABASE_URL)).toBe(false);
});

test('eval gives a model that only talks the requests that need no tool, and no more', async () => {
  const stage = await openStage({ start: false });
  stage.model.always((request) => (/17/.test(trialIn(request).text) && request.tools ? call('roles_mine') : 'Done!'));
  expect((await stage.cli(['eval'])).output).toMatch(/All +8 of 60/);
});

test('eval stops with the cause, and no score, when the model is down or not set', async () => {
  const stage = await openStage({ start: false });
  stage.model.always(failure(404, 'model "stand-in" not found'));
  const down = await stage.cli(['eval']);
  expect(down).toEqual({ code: 78, output: expect.stringContaining('not found') });
  expect(down.output).not.toContain('%');
  const unset = await stage.cli(['eval'], { env: { OPENAI_MODEL: '' } });
  expect(unset).toEqual({ code: 78, output: expect.stringContaining('OPENAI_MODEL') });
});
