import { defineSkill } from 'portner';
import { assistantData, assistantSettings } from 'portner/internal';
import { showUsage } from './usage.js';

export const assistant = defineSkill({
  name: 'assistant',
  title: { en: 'assistant', nb: 'assistent' },
  summary: {
    en: 'Talking with me: persona, daily allowances and usage',
    nb: 'Prat med meg: personlighet, dagsgrenser og forbruk',
  },
  actions: [showUsage],
  settings: assistantSettings,
  data: assistantData,
});
