import type { BuiltInSkill } from 'portner/internal';
import { calendarData } from './data.js';
import { create } from './events/actions/create.js';
import { clear, deleteEvent, restore } from './events/actions/delete.js';
import { edit } from './events/actions/edit.js';
import { move } from './events/actions/move.js';
import { skip, unskip } from './events/actions/skip.js';
import { fileActions } from './ics/actions.js';
import { pollActions, pollActivities, pollPermissions } from './polls/index.js';
import { remindersJob } from './reminders/schedule.js';
import { settings } from './reminders/settings.js';
import { verdicts } from './sign-ups/actions/admit.js';
import { history, mine } from './sign-ups/actions/history.js';
import { attendance, duty, signupList } from './sign-ups/actions/roster.js';
import { rsvp, withdraw } from './sign-ups/actions/rsvp.js';
import { views } from './views/actions.js';
import { list } from './views/list.js';
import { show } from './views/show.js';

export const calendar: BuiltInSkill = {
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
  routes: () => import('./routes.js'),
  importers: { bottus: () => import('./bottus.js') },
};
