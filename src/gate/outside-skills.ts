import type { Db } from '../db/database.js';
import type { Language } from '../language.js';
import { skillPartOf } from '../sdk/action.js';
import { checkReply, isEmpty } from '../sdk/check-reply.js';
import { SkillMistake } from '../sdk/errors.js';
import type { Reply } from '../sdk/reply.js';
import type { Action, Catalog } from '../sdk/types.js';
import type { Workspace } from '../sdk/workspace.js';
import type { Core } from './core.js';
import { keepMistake } from './mistakes.js';

// No compiler has seen an outside skill's code, so what it hands over is checked as it runs.

/** An action or a job under way. */
interface Running {
  core: Core;
  catalog: Catalog;
  name: string;
  language: Language;
}

const isOutside = ({ catalog, name }: Running) => catalog.isOutside(skillPartOf(name));

/** Under the outside skill's least role, a built-in action could be open to people whom it was not meant for. */
export const hasYielded = (running: Running, permission: string): boolean =>
  running.catalog.yieldedPermissions.has(permission) && !!running.catalog.action(running.name) && !isOutside(running);

export const YIELDED = {
  en: 'That is off here, since an outside skill has taken the name of its permission. The operator can rename it.',
  nb: 'Det er slått av her, fordi en ekstern ferdighet har tatt navnet på tillatelsen. Operatøren kan endre det.',
};

function warn({ core }: Running, message: string): void {
  if (core.registry.warn(message)) keepMistake(core, message);
}

export function checkedReply(running: Running, given: Reply | undefined): Reply {
  if (!isOutside(running)) return given ?? {};
  return checkReply(given, { ...running, warn: (message) => warn(running, message) });
}

/** What `run` returned. With `moreToCome`, work after the commit may do the answering. */
export function checkedAnswer(running: Running, { effect }: Action, given: Reply, moreToCome: boolean): Reply {
  const reply = checkedReply(running, given);
  if (!isOutside(running) || moreToCome || !isEmpty(reply)) return reply;
  const message = `The run of ${running.name} returned nothing to show. End it with return { text: '…' }.`;
  if (effect === 'reads' && !given) throw new SkillMistake(message);
  warn(running, message);
  if (effect === 'reads') return reply;
  return { ...reply, text: { en: 'Done.', nb: 'Gjort.' }[running.language] };
}

/** Its checks throw at once, not in a promise, so that they stop the call even where an `await` is forgotten. */
export function checkedWorkspace(running: Running, workspace: Workspace): Workspace {
  if (!isOutside(running)) return workspace;
  const { core, name } = running;
  const readOnly = workspace.db === core.database.read;
  const mayWrite = () => {
    if (!readOnly) return;
    throw new SkillMistake(
      `${name} stores, sends or schedules something where it can only read. Give it effect: 'changes' and do that in run, or use ctx.write.`,
    );
  };
  const sendable = (given: Reply) => {
    mayWrite();
    const reply = checkedReply(running, given);
    if (isEmpty(reply)) warn(running, `${name} sends an empty message. Give it { text: '…' }.`);
    return reply;
  };
  const refusing = { insert: mayWrite, update: mayWrite, delete: mayWrite };
  return {
    ...workspace,
    db: readOnly ? (Object.assign(Object.create(workspace.db), refusing) as Db) : workspace.db,
    notify(to, reply) {
      if (typeof to !== 'object' || !to || !('channelId' in to ? to.channelId : to.userId))
        throw new SkillMistake(`${name} must tell ctx.notify where to send: { channelId } or { userId }.`);
      return workspace.notify(to, sendable(reply));
    },
    refresh: (track, reply) => workspace.refresh(track, sendable(reply)),
    schedule(job, when) {
      mayWrite();
      if (!job?.name) throw new SkillMistake(`${name} must give ctx.schedule the job itself, from defineJob.`);
      if (
        !core.registry.installed.some(({ jobs }) => Array.isArray(jobs) && jobs.some((each) => each.name === job.name))
      )
        throw new SkillMistake(
          `${name} schedules the job ${job.name}, which would never run. Add it to the skill's jobs: […].`,
        );
      const at = Math.round(Number(when?.at));
      if (!Number.isFinite(at) || when.key === undefined)
        throw new SkillMistake(`${name} must schedule ${job.name} with { at: ctx.now + MINUTE, key: '…', payload }.`);
      return workspace.schedule(job, { ...when, at });
    },
    unschedule(...keys) {
      mayWrite();
      return workspace.unschedule(...keys);
    },
  };
}
