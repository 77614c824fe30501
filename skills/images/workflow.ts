import { randomInt } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { decodeText, z } from 'portner';
import { PainterFault } from './painter.js';

const workflowSchema = z.record(
  z.string(),
  z.looseObject({ class_type: z.string(), inputs: z.record(z.string(), z.unknown()) }),
);

/** ComfyUI's API format: nodes by id, where an input is a value or a link `[node id, output]`. */
export type Workflow = z.infer<typeof workflowSchema>;

const PLACEHOLDER = '{{prompt}}';
const SEEDS = new Set(['seed', 'noise_seed']);

export function defaultWorkflow(checkpoint: string): Workflow {
  const side = /xl/i.test(checkpoint) ? 1024 : 512;
  const sampling = { seed: 0, steps: 20, cfg: 7, sampler_name: 'euler', scheduler: 'normal', denoise: 1 };
  const links = { model: ['1', 0], positive: ['2', 0], negative: ['3', 0], latent_image: ['4', 0] };
  return {
    1: { class_type: 'CheckpointLoaderSimple', inputs: { ckpt_name: checkpoint } },
    2: { class_type: 'CLIPTextEncode', inputs: { clip: ['1', 1], text: PLACEHOLDER } },
    3: { class_type: 'CLIPTextEncode', inputs: { clip: ['1', 1], text: 'nsfw, blurry, watermark' } },
    4: { class_type: 'EmptyLatentImage', inputs: { width: side, height: side, batch_size: 1 } },
    5: { class_type: 'KSampler', inputs: { ...sampling, ...links } },
    6: { class_type: 'VAEDecode', inputs: { samples: ['5', 0], vae: ['1', 2] } },
    7: { class_type: 'SaveImage', inputs: { images: ['6', 0], filename_prefix: 'portner' } },
  };
}

const unusable = (why: string) =>
  new PainterFault({ en: 'My picture workflow cannot be used', nb: 'Arbeidsflyten for bilder kan ikke brukes' }, why);

/** A file just as ComfyUI exported it has no placeholder: its sampler's positive text becomes one. */
function withPlaceholder(workflow: Workflow): Workflow {
  if (JSON.stringify(workflow).includes(PLACEHOLDER)) return workflow;
  for (const { inputs } of Object.values(workflow)) {
    const encoder = Array.isArray(inputs.positive) ? workflow[inputs.positive[0]] : undefined;
    if (typeof encoder?.inputs.text !== 'string') continue;
    encoder.inputs.text = PLACEHOLDER;
    return workflow;
  }
  throw unusable(`write ${PLACEHOLDER} in COMFYUI_WORKFLOW where the description goes`);
}

export async function readWorkflow(path: string): Promise<Workflow> {
  const json = await readFile(path)
    .then((bytes): unknown => JSON.parse(decodeText(bytes)))
    .catch((error) => {
      throw unusable(`COMFYUI_WORKFLOW is no readable JSON file: ${error.message}`);
    });
  const { data } = workflowSchema.safeParse(json);
  if (!data) throw unusable('COMFYUI_WORKFLOW is not in the API format: in ComfyUI, choose Export (API)');
  return withPlaceholder(data);
}

/** With new seeds, because ComfyUI answers a graph that it has seen from its cache, without outputs. */
export function filledIn(workflow: Workflow, prompt: string): Workflow {
  return JSON.parse(JSON.stringify(workflow), (name, value) => {
    if (SEEDS.has(name) && typeof value === 'number') return randomInt(2 ** 47);
    return typeof value === 'string' ? value.replaceAll(PLACEHOLDER, () => prompt) : value;
  });
}
