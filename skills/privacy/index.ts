import { defineSkill } from 'portner';
import { exportData } from './export.js';
import { forgetMe, myData } from './mine.js';

export const privacy = defineSkill({
  name: 'privacy',
  title: { en: 'privacy', nb: 'personvern' },
  summary: { en: 'See, erase or export stored data', nb: 'Se, slett eller eksporter lagrede data' },
  actions: [myData, forgetMe, exportData],
});
