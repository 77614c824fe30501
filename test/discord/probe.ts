import { defineAction, defineSkill, OPEN_TO_ALL, z } from 'portner';
import { openStage } from '../support/stage.js';

/**
 * A stage with one more skill, whose `show` and `change` commands run `stage.does`. That lets a test ask the
 * transport for replies which no built-in skill gives.
 */
export async function openProbeStage(options = {}) {
  const stage = await openStage(options);
  const action = (verb, effect) =>
    defineAction({
      name: `probe.${verb}`,
      permission: OPEN_TO_ALL,
      effect,
      summary: { en: 'Probe', nb: 'Prøv' },
      phrases: { en: [`probe ${verb}`], nb: [] },
      input: z.object({ n: z.number().optional() }),
      run: (_, ctx) => stage.does(ctx),
    });
  const words = { en: 'probe', nb: 'prøve' };
  const actions = [action('show', 'reads'), action('change', 'changes')];
  stage.bot.app.core.registry.add(defineSkill({ name: 'probe', title: words, summary: words, actions }));
  return Object.assign(stage, {
    does: undefined,
    /** The answer to a command that replies so. */
    show(person, reply, where = {}) {
      stage.does = () => reply;
      return stage.ask(person, 'probe show', where);
    },
  });
}

export const probeButton = (label, n = 0) => ({ label, action: 'probe.show', input: { n } });

/** A promise that the test settles. */
export function latch() {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  return Object.assign(released, { release });
}
