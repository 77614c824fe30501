import { defineSkill } from 'portner';
import { admin } from 'portner/internal';
import { preset } from './apply-preset.js';
import { channels, confidential, route } from './channels.js';
import { greet } from './greeting.js';
import { setup } from './setup.js';
import { confine, disable, enable, skills, visibility } from './skills.js';

export const server = defineSkill({
  name: 'server',
  title: { en: 'server', nb: 'server' },
  summary: {
    en: 'Setup, skills, log channels and settings of the server',
    nb: 'Oppsett, ferdigheter, loggkanaler og innstillinger for serveren',
  },
  actions: [setup, preset, skills, enable, disable, confine, visibility, channels, route, confidential],
  settings: admin.serverSettings,
  on: { joined: greet },
});
