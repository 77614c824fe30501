import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND, z } from 'portner';
import { download, NO_PICTURE, type Order, type Painter, PainterFault, SERVER_FAILED } from './painter.js';
import { defaultWorkflow, filledIn, readWorkflow } from './workflow.js';

const POLL = SECOND / 2;
const TIME_TO_WITHDRAW = 3 * SECOND;
/** A job is briefly in neither list as it finishes, so one miss does not show that it is lost. */
const MISSES_UNTIL_LOST = 4;
/** What ComfyUI's own first workflow loads. */
const USUAL_CHECKPOINT = 'v1-5-pruned-emaonly.safetensors';

const REJECTED = { en: 'ComfyUI rejected the workflow', nb: 'ComfyUI avviste arbeidsflyten' };
const LOST = { en: 'ComfyUI lost the job, perhaps in a restart', nb: 'ComfyUI mistet jobben, kanskje ved en omstart' };

const accepted = z.object({ prompt_id: z.string() });
const rejection = z.object({
  node_errors: z.record(
    z.string(),
    z.object({ class_type: z.string(), errors: z.array(z.object({ type: z.string() })) }),
  ),
});
const image = z.object({ filename: z.string(), subfolder: z.string().default(''), type: z.string().default('output') });
const history = z.record(
  z.string(),
  z.object({
    status: z.object({ status_str: z.string().optional() }).nullish(),
    outputs: z.record(z.string(), z.object({ images: z.array(image).default([]) })).default({}),
  }),
);
const jobs = z.array(z.tuple([z.number(), z.string()], z.unknown()));
const queue = z.object({ queue_running: jobs, queue_pending: jobs });
/** Older nodes list their choices first, and newer ones under `options`. */
const choices = z.union([
  z.tuple([z.array(z.string())], z.unknown()).transform(([names]) => names),
  z.tuple([z.literal('COMBO'), z.object({ options: z.array(z.string()) })]).transform(([, { options }]) => options),
]);
const checkpointNames = z.object({
  CheckpointLoaderSimple: z.object({
    input: z.object({ required: z.object({ ckpt_name: choices }) }),
  }),
});

class ComfyUi {
  constructor(
    private readonly url: string,
    private readonly signal: AbortSignal,
  ) {}

  address(path: string): string {
    return `${this.url.replace(/\/+$/, '')}/${path}`;
  }

  /** A POST where there is a body. Gives whatever JSON comes back, also with an error status. */
  async ask(path: string, body?: object): Promise<unknown> {
    const post = body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(this.address(path), { ...post, signal: this.signal });
    return response.json().catch(() => undefined);
  }

  async firstCheckpoint(): Promise<string> {
    const { data } = checkpointNames.safeParse(await this.ask('object_info/CheckpointLoaderSimple'));
    return data?.CheckpointLoaderSimple.input.required.ckpt_name[0] ?? USUAL_CHECKPOINT;
  }

  async submit(prompt: object): Promise<string> {
    const answer = await this.ask('prompt', { prompt, client_id: randomUUID() });
    const id = accepted.safeParse(answer).data?.prompt_id;
    if (id) return id;
    const nodes = Object.values(rejection.safeParse(answer).data?.node_errors ?? {});
    const faults = nodes.flatMap(({ class_type, errors }) => errors.map(({ type }) => `${class_type}: ${type}`));
    throw new PainterFault(REJECTED, faults.join(', '));
  }

  /** How many jobs are ahead of this one. Undefined where the queue cannot be read. */
  async placeOf(id: string): Promise<number | 'running' | 'missing' | undefined> {
    const { data } = queue.safeParse(await this.ask('queue'));
    if (!data) return undefined;
    if (data.queue_running.some((job) => job[1] === id)) return 'running';
    const waitingAt = data.queue_pending.toSorted((a, b) => a[0] - b[0]).findIndex((job) => job[1] === id);
    return waitingAt < 0 ? 'missing' : waitingAt + data.queue_running.length;
  }

  /** A failed job stays `completed: false`, so it is being in the history at all that marks the end. */
  async result(id: string, queued: Order['queued']): Promise<z.infer<typeof image>> {
    for (let misses = 0; misses < MISSES_UNTIL_LOST; await sleep(POLL, undefined, { signal: this.signal })) {
      const ended = history.safeParse(await this.ask(`history/${encodeURIComponent(id)}`)).data?.[id];
      if (ended) {
        if (ended.status?.status_str === 'error') throw new PainterFault(SERVER_FAILED, "see ComfyUI's own log");
        const images = Object.values(ended.outputs).flatMap((output) => output.images);
        const saved = images.find(({ type }) => type === 'output') ?? images[0];
        if (!saved) throw new PainterFault(NO_PICTURE, 'the workflow saved none');
        return saved;
      }
      const place = await this.placeOf(id);
      misses = place === 'missing' ? misses + 1 : 0;
      queued(typeof place === 'number' ? place : 0);
    }
    throw new PainterFault(LOST);
  }

  /** Older servers interrupt whichever job runs, so it must be this one. */
  async withdraw(id: string): Promise<void> {
    await this.ask('queue', { delete: [id] });
    if ((await this.placeOf(id)) === 'running') await this.ask('interrupt', { prompt_id: id });
  }
}

export const comfyUiPainter =
  (url: string, workflowFile?: string): Painter =>
  async ({ prompt, signal, queued }) => {
    const server = new ComfyUi(url, signal);
    const workflow = workflowFile ? await readWorkflow(workflowFile) : defaultWorkflow(await server.firstCheckpoint());
    const id = await server.submit(filledIn(workflow, prompt));
    try {
      const picture = await server.result(id, queued);
      return await download(server.address(`view?${new URLSearchParams(picture)}`), signal);
    } catch (error) {
      // The asker is told of the timeout, whether or not the server hears this.
      if (signal.aborted) await new ComfyUi(url, AbortSignal.timeout(TIME_TO_WITHDRAW)).withdraw(id).catch(() => {});
      throw error;
    }
  };
