import type { Policy } from '../access/policy.js';
import type { Config } from '../config.js';
import type { Language } from '../language.js';
import { readZone } from '../time/index.js';
import { defineSettings, type Setting } from './settings.js';

export function readLanguage(text: string): Language | undefined {
  if (/^(en(-\w+)?|english|engelsk)$/i.test(text)) return 'en';
  return /^(nb(-no)?|no|norwegian|norsk|(norsk )?bokmål)$/i.test(text) ? 'nb' : undefined;
}

const language: Setting<Language | null> = {
  label: { en: 'language', nb: 'språk' },
  help: {
    en: 'The language of notices, and of answers when a message shows none: English or Norwegian.',
    nb: 'Språket i varsler, og i svar når meldingen ikke viser noe: norsk eller engelsk.',
  },
  default: null,
  read: readLanguage,
  show: (value) => (value ? { en: 'English', nb: 'norsk' }[value] : ''),
};

const zone: Setting<string | null> = {
  label: { en: 'time zone', nb: 'tidssone' },
  help: {
    en: 'The zone for people who have not chosen one, such as Europe/Oslo.',
    nb: 'Sonen for dem som ikke har valgt en selv, for eksempel Europe/Oslo.',
  },
  default: null,
  example: 'Europe/Oslo',
  read: readZone,
  show: (value) => value ?? '',
};

export const serverSettings = defineSettings('server', { language, zone });

export function serverDefaults(policy: Policy, config: Config): { serverLanguage: Language; serverZone: string } {
  const set = serverSettings.of(policy);
  return { serverLanguage: set.language ?? config.DEFAULT_LANGUAGE, serverZone: set.zone ?? config.TIMEZONE };
}
