import { type Config, SECOND } from 'portner';
import { connectOpenAi, type Finding, fault, ok, warning } from 'portner/internal';
import { imageServerIn, NO_SERVER } from './openai.js';
import { readWorkflow } from './workflow.js';

const PATIENCE = 10 * SECOND;

async function* checkComfyUi({ COMFYUI_URL, COMFYUI_WORKFLOW }: Config): AsyncGenerator<Finding> {
  const queue = await fetch(`${COMFYUI_URL}/queue`, { signal: AbortSignal.timeout(PATIENCE) }).catch(() => undefined);
  yield queue?.ok
    ? ok('ComfyUI answers.')
    : fault('ComfyUI did not answer. Check that it is running, and that COMFYUI_URL is its address.');
  if (!COMFYUI_WORKFLOW) return;
  await readWorkflow(COMFYUI_WORKFLOW);
  yield ok('COMFYUI_WORKFLOW can be used.');
}

async function checkImagesApi(config: Config): Promise<Finding> {
  const { IMAGE_MODEL, IMAGE_BASE_URL, IMAGE_API_KEY } = config;
  const server = imageServerIn(config);
  if (!server) return fault(NO_SERVER);
  const client = await connectOpenAi(server);
  try {
    const { data } = await client.models.list({ signal: AbortSignal.timeout(PATIENCE) });
    if (data.some(({ id }) => id.replace(/^models\//, '') === IMAGE_MODEL)) return ok(`The server has ${IMAGE_MODEL}.`);
    return warning(
      `The server does not list ${IMAGE_MODEL}. Check the spelling of IMAGE_MODEL. If the server cannot draw, as Ollama cannot, set IMAGE_BASE_URL to one that can.`,
    );
  } catch (error) {
    const { status } = error as { status?: number };
    const key = IMAGE_BASE_URL || IMAGE_API_KEY ? 'IMAGE_API_KEY' : 'OPENAI_API_KEY';
    const address = IMAGE_BASE_URL ? 'IMAGE_BASE_URL' : 'OPENAI_BASE_URL';
    if (status === 401) return fault(`The picture server refused the key. Put a valid key in ${key}.`);
    return status
      ? warning(`The picture server lists no models (HTTP ${status}). Draw a picture to try ${address} and ${key}.`)
      : fault(`The picture server did not answer. Check that it is running, and that ${address} is its address.`);
  }
}

/** Draws nothing, since a picture costs money or minutes. */
export default async function* checkPictures(config: Config): AsyncGenerator<Finding> {
  if (config.COMFYUI_URL) yield* checkComfyUi(config);
  else yield await checkImagesApi(config);
}
