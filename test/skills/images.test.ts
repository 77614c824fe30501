import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startComfyUi } from '../support/comfyui.js';
import { call, failure, ModelStandIn, offeredTools, PICTURE, STALL } from '../support/model.js';
import { mention, openStage, people } from '../support/stage.js';

const { mona, host } = people;
const DRAW = 'generate an image of a cat';

test('with no picture server, drawing is not offered, and asking for it says why', async () => {
  const stage = await openStage();
  expect((await stage.ask(mona, 'lag et bilde av en katt')).text).toContain('ikke satt opp til å tegne');
  await stage.ask(mona, 'good morning');
  expect(offeredTools(stage.model.lastRequest)).not.toContain('images_draw');
});

describe('through the images API', () => {
  const open = (env = {}) => openStage({ env: { IMAGE_MODEL: 'gpt-image-1', ...env } });

  test('the picture is uploaded as a file, whether typed or asked of the model', async () => {
    const stage = await open();
    expect((await stage.ask(mona, DRAW)).files).toMatchObject([{ name: 'picture.png', bytes: PICTURE }]);
    stage.model.next(call('images_draw', { prompt: 'a poster' }));
    expect((await stage.ask(mona, 'we need a poster')).files).toHaveLength(1);
    expect(stage.model.imageRequests.map(({ prompt }) => prompt)).toEqual(['a cat', 'a poster']);
  });

  test("another server draws with its own key or none, and never gets the main server's", async () => {
    const painter = await ModelStandIn.start();
    onTestFinished(() => painter.stop());
    const stage = await open();
    await stage.ask(mona, DRAW);
    await stage.restart({ IMAGE_BASE_URL: `${painter.url}/images/generations` });
    await stage.ask(mona, DRAW);
    await stage.restart({ IMAGE_BASE_URL: painter.url, IMAGE_API_KEY: 'painter-key', IMAGE_QUALITY: 'low' });
    expect((await stage.ask(mona, DRAW)).files).toHaveLength(1);
    const keysAt = ({ imageHeaders }) => imageHeaders.map(({ authorization }) => authorization);
    expect(keysAt(stage.model)).toEqual(['Bearer stand-in-key']);
    expect(keysAt(painter)).toEqual([undefined, 'Bearer painter-key']);
    expect(painter.imageRequests.map(({ quality }) => quality)).toEqual([undefined, 'low']);

    stage.model.next(failure(400, 'Neither is painter-key right'));
    await stage.ask(mona, 'greet me');
    expect(stage.output).toContain('Neither is [hidden] right');
  });

  test('a picture that comes as an address is fetched, not linked', async () => {
    const [stage, host] = [await open(), await startComfyUi()];
    stage.model.draws({ body: { data: [{ url: `${host.url}/view?filename=a+cat%26co.png` }] } });
    const answer = await stage.ask(mona, DRAW);
    expect(answer.files[0].bytes).toEqual(PICTURE);
    expect(answer.text).not.toContain('http');
  });

  test('a picture that failed is reported, also when the model goes on to something else', async () => {
    const stage = await open();
    stage.model.draws(failure(500, 'Choked'));
    stage.model.next(call('images_draw', { prompt: 'a poster' }), call('calendar_list', {}), 'Here is your poster!');
    expect((await stage.ask(mona, 'we need a poster')).text).toContain('picture server failed');
  });

  test('a guest draws nothing', async () => {
    const stage = await open();
    await stage.ask(host, `promote ${mention(mona)} to guest`);
    expect((await stage.ask(mona, DRAW)).text).toContain('member');
    expect(stage.model.imageRequests).toEqual([]);
  });

  test.each([
    [failure(400, 'No: a cat', { code: 'moderation_blocked' }), 'would not draw that'],
    [failure(429, 'Pay up', { code: 'insufficient_quota' }), 'out of credit'],
    [failure(429, 'Slow down', { code: 'rate_limit_exceeded' }), 'busy'],
    [failure(401, 'Bad key'), 'refused my key'],
    [failure(404, 'page not found'), 'no such picture model'],
    [failure(500, 'Choked on a cat'), 'picture server failed'],
    [{ body: { data: [{ b64_json: btoa('<html>') }] } }, 'sent no picture'],
    [STALL, 'timed out'],
  ])('a failure is explained, not retried, and costs no allowance (%#)', async (answer, explanation) => {
    const stage = await open({ IMAGE_SECONDS: answer === STALL ? '3' : '60', SERVER_PICTURES_PER_DAY: '1' });
    stage.model.draws(answer);
    expect((await stage.ask(mona, DRAW)).text).toContain(explanation);
    expect(stage.model.imageRequests.length).toBeLessThan(2);
    expect(stage.output).not.toContain('a cat');

    stage.model.draws({ body: { data: [{ b64_json: PICTURE.toString('base64') }] } });
    expect((await stage.ask(mona, DRAW)).files).toHaveLength(1);
    expect((await stage.ask(mona, DRAW)).text).toContain('daily limit');
  });
});

describe('through ComfyUI', () => {
  test('progress shows the queue, and gives way to the picture', async () => {
    const comfy = await startComfyUi('waiting');
    const stage = await openStage({ env: { COMFYUI_URL: comfy.url } });
    const asked = stage.send(mona, DRAW);
    await stage.answerTo(asked, /1 ahead of you/);
    comfy.state = 'running';
    await stage.answerTo(asked, /Drawing/);
    comfy.state = 'done';
    await stage.idle();
    const answer = await stage.answerTo(asked, /a cat/);
    expect(answer.files[0].bytes).toEqual(PICTURE);
    expect(answer.text).not.toContain('Drawing');
  });

  test('the checkpoints can be listed in the newer form', async () => {
    const comfy = await startComfyUi();
    comfy.checkpoints = ['COMBO', { options: ['newer.safetensors'] }];
    await (await openStage({ env: { COMFYUI_URL: comfy.url } })).ask(mona, DRAW);
    expect(comfy.posts[0].body.prompt[1].inputs.ckpt_name).toBe('newer.safetensors');
  });

  test("the default workflow uses the server's own checkpoint, and a new seed each time", async () => {
    const comfy = await startComfyUi();
    const stage = await openStage({ env: { COMFYUI_URL: `${comfy.url}/` } });
    await stage.ask(mona, DRAW);
    await stage.ask(mona, DRAW);
    const [first, second] = comfy.posts.map(({ body }) => body.prompt);
    expect(first[1].inputs.ckpt_name).toBe('mine.safetensors');
    expect(first[2].inputs.text).toBe('a cat');
    expect(first[5].inputs.seed).not.toBe(second[5].inputs.seed);
  });

  test.each([
    ['ink, {{prompt}}', 'ink, "$&" }} cats'],
    ['as it was exported', '"$&" }} cats'],
  ])("the operator's workflow gets the description as text: %s", async (text, sent) => {
    const comfy = await startComfyUi();
    const stage = await openStage({ env: { COMFYUI_URL: comfy.url, COMFYUI_WORKFLOW: 'flow.json' }, start: false });
    const workflow = {
      a: { class_type: 'CLIPTextEncode', inputs: { text } },
      b: { class_type: 'KSampler', inputs: { positive: ['a', 0] } },
    };
    writeFileSync(join(stage.dir, 'flow.json'), `\ufeff${JSON.stringify(workflow)}`);
    await stage.start();
    await stage.ask(mona, 'draw a picture of "$&" }} cats');
    expect(comfy.posts[0].body.prompt.a.inputs.text).toBe(sent);
  });

  test('a workflow saved in the wrong format is explained in the log', async () => {
    const comfy = await startComfyUi();
    const stage = await openStage({ env: { COMFYUI_URL: comfy.url, COMFYUI_WORKFLOW: 'flow.json' }, start: false });
    writeFileSync(join(stage.dir, 'flow.json'), '{ "nodes": [], "links": [] }');
    await stage.start();
    expect((await stage.ask(mona, DRAW)).text).toContain('workflow cannot be used');
    expect(stage.output).toContain('Export (API)');
  });

  test.each([
    ['failed', 'picture server failed'],
    ['lost', 'lost the job'],
    ['rejected', 'rejected the workflow'],
  ])('a job that is %s is reported without waiting for the time limit', async (state, explanation) => {
    const stage = await openStage({ env: { COMFYUI_URL: (await startComfyUi(state)).url } });
    expect((await stage.ask(mona, DRAW)).text).toContain(explanation);
  });

  test("a job that times out leaves the queue, and another's job is not interrupted", async () => {
    const comfy = await startComfyUi('waiting');
    const stage = await openStage({ env: { COMFYUI_URL: comfy.url, IMAGE_SECONDS: '3' } });
    expect((await stage.ask(mona, DRAW)).text).toContain('not ready after 3 seconds');
    expect(comfy.posts.slice(1)).toEqual([{ path: '/queue', body: { delete: ['job-1'] } }]);
  });
});
