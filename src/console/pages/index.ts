import type { ComponentType } from 'preact';
import { t } from '../language.js';
import type { IconName } from '../parts/icon.js';
import type { Server } from '../server.js';
import { Audit } from './audit.js';
import { Calendar } from './calendar.js';
import { CheckAccess } from './check-access.js';
import { Memory } from './memory.js';
import { Organisations } from './organisations.js';
import { Ownership } from './ownership.js';
import { PlatformPeople } from './platform-people.js';
import { Proposals } from './proposals.js';
import { Roles } from './roles.js';
import { Rules } from './rules.js';
import { Runtime } from './runtime.js';
import { Settings } from './settings.js';
import { Skills, skillsWithSettings } from './skills.js';
import { Usage } from './usage.js';

export interface Destination {
  id: string;
  title: string;
  icon: IconName;
  View: ComponentType;
}

const page = (id: string, title: string, icon: IconName, View: ComponentType) => ({ id, title, icon, View });

/** A page is there when the person may use the action that fills it. */
export function serverPages(server: Server): Destination[] {
  const may = (name: string) => !!server.anywhere(name);
  return [
    may('roles.grid') && page('roles', t('Roles', 'Roller'), 'grid', Roles),
    may('roles.policy') && page('rules', t('Mappings and rules', 'Koblinger og regler'), 'rules', Rules),
    may('roles.check') && page('check', t('Check access', 'Sjekk tilgang'), 'search', CheckAccess),
    may('proposals.queue') && page('proposals', t('Proposals', 'Forslag'), 'inbox', Proposals),
    may('calendar.month') && page('calendar', t('Calendar', 'Kalender'), 'calendar', Calendar),
    may('memory.list') && page('memory', t('Memory', 'Minne'), 'bookmark', Memory),
    (may('server.skills') || skillsWithSettings(server).length > 0) &&
      page('skills', t('Skills', 'Ferdigheter'), 'blocks', Skills),
    may('assistant.usage') && page('usage', t('Usage', 'Forbruk'), 'chart', Usage),
    may('audit.list') && page('audit', t('Audit log', 'Revisjonslogg'), 'list', Audit),
    server.view.serverWide &&
      !server.view.temporary &&
      page('settings', t('Server settings', 'Serverinnstillinger'), 'sliders', Settings),
    may('owner:admins') && page('ownership', t('Ownership', 'Eierskap'), 'crown', Ownership),
  ].filter((each) => each !== false);
}

export const operatorPages = (): Destination[] => [
  page('runtime', t('Runtime', 'Drift'), 'pulse', Runtime),
  page('servers', t('Servers', 'Servere'), 'servers', Organisations),
  page('people', t('People', 'Personer'), 'person', PlatformPeople),
];
