import { defineSkill } from 'portner';
import { storeData } from 'portner/internal';
import { install, remove } from './install.js';

export const extensions = defineSkill({
  name: 'extensions',
  title: { en: 'extensions', nb: 'utvidelser' },
  summary: { en: 'Install or remove skills from others', nb: 'Installer eller fjern ferdigheter fra andre' },
  actions: [install, remove],
  data: storeData,
});
