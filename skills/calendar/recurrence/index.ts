export { describeRepeat } from './describe.js';
export { lastEnd, occurrenceAt, occurrences } from './occurrences.js';
export { isSeries, type Occurrence, type Override, type Period, type Schedule } from './schedule.js';
export { dateAt, startOfDate } from './wall-clock.js';
