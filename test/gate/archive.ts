import { defineAction, defineSkill, z } from 'portner';
import { openStage } from '../support/stage.js';

export const words = (text: string) => ({ en: text, nb: text });

/**
 * A stage where Alice is admin, with a skill whose one action is `archive.burn`, typed as `burn`. It is for admins and
 * changes data, unless `declared` says otherwise. `runs` holds the plan of each run.
 */
export async function openArchive(declared = {}, ofSkill = {}) {
  const stage = await openStage();
  await stage.appoint();
  const runs = [];
  const burn = defineAction({
    name: 'archive.burn',
    permission: 'delete:memory',
    effect: 'changes',
    summary: words('Burn the archive'),
    phrases: { en: ['burn'], nb: ['brenn'] },
    input: z.object({}),
    ...declared,
    run(plan, ctx) {
      runs.push(plan);
      return declared.run?.(plan, ctx) ?? { text: 'Burnt.' };
    },
  });
  const title = words('Archive');
  stage.bot.app.core.registry.add(defineSkill({ name: 'archive', title, summary: title, actions: [burn], ...ofSkill }));
  return { stage, runs };
}
