import { defineSkill } from '../../src/index.js';
import { verdicts } from './actions/admit.js';
import { create } from './actions/create.js';
import { clear, deleteEvent, restore } from './actions/delete.js';
import { edit } from './actions/edit.js';
import { history, mine } from './actions/history.js';
import { list } from './actions/list.js';
import { move } from './actions/move.js';
import { attendance, duty, signupList } from './actions/roster.js';
import { rsvp, withdraw } from './actions/rsvp.js';
import { show } from './actions/show.js';
import { skip, unskip } from './actions/skip.js';
import { calendarData } from './data.js';
import { fileActions } from './files/actions.js';
import { pollActions, pollActivities, pollPermissions } from './polls/index.js';
import { remindersJob } from './reminders.js';
import { settings } from './settings.js';
import { views } from './views/actions.js';

export const calendar = defineSkill({
  name: 'calendar',
  title: { en: 'calendar', nb: 'kalender' },
  summary: { en: 'Events, sign-ups and reminders', nb: 'Arrangementer, påmelding og påminnelser' },
  actions: [
    create,
    list,
    show,
    rsvp,
    withdraw,
    mine,
    move,
    edit,
    skip,
    unskip,
    deleteEvent,
    restore,
    clear,
    signupList,
    ...verdicts,
    duty,
    attendance,
    history,
    ...views,
    ...fileActions,
    ...pollActions,
  ],
  permissions: pollPermissions,
  activities: pollActivities,
  data: calendarData,
  settings,
  jobs: [remindersJob],
});
