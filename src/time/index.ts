export { timeContextOf } from './context.js';
export { isoDate } from './iso-date.js';
export { readDuration } from './read-duration.js';
export { readWhen } from './read-when.js';
export { splitTitle } from './split-title.js';
export type { Candidate, Reading, TimeContext, When, WhenContext } from './types.js';
export { readZone } from './zones.js';
