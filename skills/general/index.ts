import { defineSkill } from '../../src/index.js';
import { ping } from './ping.js';

export const general = defineSkill({
  name: 'general',
  title: { en: 'general', nb: 'generelt' },
  summary: {
    en: 'Help, feedback, and your language and time zone',
    nb: 'Hjelp, tilbakemelding, og språket og tidssonen din',
  },
  actions: [ping],
});
