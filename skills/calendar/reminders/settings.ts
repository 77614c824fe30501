import { DAY, defineSettings, HOUR, MINUTE, readDuration, type Setting } from 'portner';

const MOST_REMINDERS = 5;
const LONGEST_LEAD = 60 * DAY;
const UNITS = [
  [DAY, 'd'],
  [HOUR, 'h'],
  [MINUTE, 'min'],
] as const;

function showLead(lead: number): string {
  const [length, unit] = UNITS.find(([length]) => lead % length === 0) ?? UNITS[2];
  return `${lead / length} ${unit}`;
}

/** How long before an event its reminders come, the earliest first. */
export const reminderLeads: Setting<readonly number[]> = {
  label: { en: 'reminders', nb: 'påminnelser' },
  help: {
    en: 'Up to five times before the start, each from a minute to 60 days, such as `1 day, 2 hours`; or `off`.',
    nb: 'Opptil fem tider før start, hver fra ett minutt til 60 dager, som `1 dag, 2 timer`; eller `av`.',
  },
  default: [DAY, HOUR, 15 * MINUTE],
  example: '30 min',
  read(text) {
    if (/^(off|none|av|ingen)$/i.test(text)) return [];
    const parts = text.replace(/\s(before|før)$/i, '').split(/,(?!\d)|\s(?:and|og)\s/i);
    const leads = parts.filter((part) => part.trim()).map((part) => readDuration(part.trim()) ?? 0);
    const isUsable = (lead: number) => lead >= MINUTE && lead <= LONGEST_LEAD && lead % MINUTE === 0;
    if (!leads.length || leads.length > MOST_REMINDERS || !leads.every(isUsable)) return undefined;
    return [...new Set(leads)].sort((a, b) => b - a);
  },
  show: (leads) => leads.map(showLead).join(', ') || 'off',
};

export const settings = defineSettings('calendar', { reminders: reminderLeads });
