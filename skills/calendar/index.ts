import { defineSkill } from '../../src/index.js';
import { create } from './actions/create.js';
import { deleteEvent } from './actions/delete.js';
import { list } from './actions/list.js';
import { show } from './actions/show.js';
import { fileActions } from './files/actions.js';
import { remindersJob } from './reminders.js';
import { settings } from './settings.js';
import { views } from './views/actions.js';

export const calendar = defineSkill({
  name: 'calendar',
  title: { en: 'calendar', nb: 'kalender' },
  summary: { en: 'Events, sign-ups and reminders', nb: 'Arrangementer, påmelding og påminnelser' },
  actions: [create, list, show, deleteEvent, ...views, ...fileActions],
  settings,
  jobs: [remindersJob],
});
