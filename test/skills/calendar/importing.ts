import { channels } from '../../support/stage.js';
import { calendar } from './ics/files.js';

/** Sends `import calendar` with a file of these entries. */
export const importing = (stage, person, entries, options = {}) =>
  stage.ask(person, 'import calendar', { ...options, files: { 'club.ics': calendar(entries) } });

/** What the events route lists for 2027. */
export async function listed(stage, channel = channels.general) {
  return (await stage.http(`/api/calendar/${channel}/events?from=2027-01-01&to=2028-01-01`)).json.events;
}
