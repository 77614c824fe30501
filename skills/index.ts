import type { Skill } from '../src/index.js';
import { assistant } from './assistant/index.js';
import { calendar } from './calendar/index.js';
import { general } from './general/index.js';
import { memory } from './memory/index.js';
import { privacy } from './privacy/index.js';
import { reminders } from './reminders/index.js';

export const builtInSkills: Skill[] = [general, calendar, memory, reminders, assistant, privacy];
