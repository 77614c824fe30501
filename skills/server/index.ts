import { admin, defineSkill } from '../../src/index.js';
import { channels, confidential, route } from './channels.js';
import { confine, disable, enable, skills, visibility } from './skills.js';

export const server = defineSkill({
  name: 'server',
  title: { en: 'server', nb: 'server' },
  summary: {
    en: 'Skills, log channels and settings of the server',
    nb: 'Ferdigheter, loggkanaler og innstillinger for serveren',
  },
  actions: [skills, enable, disable, confine, visibility, channels, route, confidential],
  settings: admin.serverSettings,
});
