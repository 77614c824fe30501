import { cancel, close } from './close.js';
import { propose, show, tick } from './open.js';

export const pollActions = [propose, show, tick, close, cancel];

/** Whoever may propose things may look for a time. Making it an event takes `create:event`. */
export const pollPermissions = { 'create:poll': 'member', 'vote:poll': 'member' } as const;

export const pollActivities = {
  'create:poll': { en: 'Running a poll', nb: 'Å holde en avstemning' },
  'vote:poll': { en: 'Voting in a poll', nb: 'Å stemme i en avstemning' },
};
