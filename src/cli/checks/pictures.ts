import { readWorkflow } from '../../../skills/images/workflow.js';
import { SECOND } from '../../clock.js';
import type { Config } from '../../config.js';
import { type Finding, fault, ok } from './finding.js';

/** Draws nothing, since a picture costs money or minutes. */
export async function* checkComfyUi({ COMFYUI_URL, COMFYUI_WORKFLOW }: Config): AsyncGenerator<Finding> {
  const queue = await fetch(`${COMFYUI_URL}/queue`, { signal: AbortSignal.timeout(10 * SECOND) }).catch(
    () => undefined,
  );
  yield queue?.ok
    ? ok('ComfyUI answers.')
    : fault('ComfyUI did not answer. Check that it is running, and that COMFYUI_URL is its address.');
  if (!COMFYUI_WORKFLOW) return;
  await readWorkflow(COMFYUI_WORKFLOW);
  yield ok('COMFYUI_WORKFLOW can be used.');
}
