import { defineSkill } from 'portner';
import { feedback } from './feedback.js';
import { help } from './help.js';
import { ping } from './ping.js';
import { language, zone } from './preferences.js';

export const general = defineSkill({
  name: 'general',
  title: { en: 'general', nb: 'generelt' },
  summary: {
    en: 'Help, feedback, and your language and time zone',
    nb: 'Hjelp, tilbakemelding, og språket og tidssonen din',
  },
  actions: [help, language, zone, feedback, ping],
});
