import type { Skill } from './types.js';
import type { Job } from './workspace.js';

export const defineSkill = (skill: Skill): Skill => skill;

export const defineJob = <Payload>(job: Job<Payload>): Job<Payload> => job;
