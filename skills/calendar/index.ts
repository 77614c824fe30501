import { defineSkill } from '../../src/index.js';
import { create } from './actions/create.js';
import { deleteEvent } from './actions/delete.js';
import { list } from './actions/list.js';
import { show } from './actions/show.js';
import { fileActions } from './files/actions.js';
import { pollData } from './polls/data.js';
import { pollActions, pollPermissions } from './polls/index.js';
import { remindersJob } from './reminders.js';
import { settings } from './settings.js';
import { views } from './views/actions.js';

export const calendar = defineSkill({
  name: 'calendar',
  title: { en: 'calendar', nb: 'kalender' },
  summary: { en: 'Events, sign-ups and reminders', nb: 'Arrangementer, påmelding og påminnelser' },
  actions: [create, list, show, deleteEvent, ...views, ...fileActions, ...pollActions],
  permissions: pollPermissions,
  data: pollData,
  settings,
  jobs: [remindersJob],
});
