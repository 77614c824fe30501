import type { BuiltInSkill } from 'portner/internal';
import { assistant } from './assistant/index.js';
import { audit } from './audit/index.js';
import { calendar } from './calendar/index.js';
import { extensions } from './extensions/index.js';
import { general } from './general/index.js';
import { images } from './images/index.js';
import { memory } from './memory/index.js';
import { privacy } from './privacy/index.js';
import { proposals } from './proposals/index.js';
import { reminders } from './reminders/index.js';
import { roles } from './roles/index.js';
import { server } from './server/index.js';

/** In the order that help lists them. */
export const builtInSkills: BuiltInSkill[] = [
  calendar,
  reminders,
  memory,
  images,
  proposals,
  roles,
  general,
  assistant,
  audit,
  privacy,
  extensions,
  server,
];
