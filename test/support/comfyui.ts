import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { PICTURE } from './model.js';

const JOB = 'job-1';
const IMAGE = { filename: 'a cat&co.png', subfolder: 'x', type: 'output' };

/** A ComfyUI server on loopback with one job, whose `state` the test sets. */
export async function startComfyUi(state: 'waiting' | 'running' | 'done' | 'failed' | 'lost' | 'rejected' = 'done') {
  const comfy = { url: '', state, posts: [], checkpoints: [['mine.safetensors'], {}] };
  const ended = {
    done: { status: { status_str: 'success', completed: true }, outputs: { 7: { images: [IMAGE] } } },
    failed: { status: { status_str: 'error', completed: false }, outputs: {} },
  };
  const routes = {
    'GET /object_info/CheckpointLoaderSimple': () => ({
      CheckpointLoaderSimple: { input: { required: { ckpt_name: comfy.checkpoints } } },
    }),
    'POST /prompt': () =>
      comfy.state === 'rejected'
        ? { error: 'invalid', node_errors: { 1: { class_type: 'Loader', errors: [{ type: 'value_not_in_list' }] } } }
        : { prompt_id: JOB, number: 2, node_errors: {} },
    [`GET /history/${JOB}`]: () => (ended[comfy.state] ? { [JOB]: ended[comfy.state] } : {}),
    'GET /queue': () => ({
      queue_running: [[1, comfy.state === 'running' ? JOB : 'another', {}]],
      queue_pending: comfy.state === 'waiting' ? [[2, JOB, {}]] : [],
    }),
  };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, comfy.url);
    if (request.method === 'POST') comfy.posts.push({ path: pathname, body: await json(request) });
    if (pathname === '/view' && searchParams.get('filename') === IMAGE.filename) return response.end(PICTURE);
    const body = routes[`${request.method} ${pathname}`]?.();
    response.writeHead(body?.error ? 400 : 200).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  comfy.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => server.close().closeAllConnections());
  return comfy;
}
