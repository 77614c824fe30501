import { channelMention, clip, type Language, mention, ROLE_NAMES, timestamp, type Words } from 'portner';
import type { admin } from 'portner/internal';

export const OUTCOMES = {
  allowed: { en: ['allowed'], nb: ['tillatt'] },
  refused: { en: ['refused'], nb: ['nektet'] },
  invalid: { en: ['invalid'], nb: ['ugyldig'] },
  'asked to confirm': { en: ['asked to confirm'], nb: ['bedt om bekreftelse'] },
  failed: { en: ['failed'], nb: ['feilet'] },
} as const;

const VIAS: Record<admin.AuditRow['via'], Words> = {
  typed: { en: 'typed', nb: 'skrevet' },
  slash: { en: 'slash', nb: 'skråstrek' },
  button: { en: 'button', nb: 'knapp' },
  model: { en: 'model', nb: 'modell' },
  console: { en: 'console', nb: 'konsoll' },
};

const REASONS: Partial<Record<string, Words>> = {
  table: { en: 'by role', nb: 'etter rolle' },
  open: { en: 'open to all', nb: 'åpent for alle' },
  owner: { en: 'owner', nb: 'eier' },
  input: { en: 'bad input', nb: 'ugyldige opplysninger' },
  authority: { en: 'beyond their authority', nb: 'utenfor myndigheten' },
  confined: { en: 'kept to other channels', nb: 'begrenset til andre kanaler' },
  'skill off': { en: 'skill switched off', nb: 'ferdigheten er av' },
  'not served': { en: 'not served', nb: 'ikke betjent' },
  'blocked everywhere': { en: 'blocked by the operator', nb: 'blokkert av operatøren' },
};

export function reasonOf({ reason }: admin.AuditRow, language: Language): string {
  return (
    REASONS[reason]?.[language] ??
    (language === 'nb' ? reason.replace(/^rule/, 'regel').replace(/^error/, 'feil') : reason)
  );
}

/** Action names, times and outcomes: nothing that tells who it was. */
export function maskedLine({ at, action, via, outcome }: admin.AuditRow, language: Language): string {
  return `${timestamp(at)} \`${action}\` · ${VIAS[via][language]} · ${OUTCOMES[outcome][language][0]}`;
}

export function fullLine(row: admin.AuditRow, language: Language): string {
  const [held, needed] = [row.roleHeld, row.roleNeeded].map((role) => ROLE_NAMES[role][language]);
  const parts = [
    mention(row.userId) + (row.askerId ? ` for ${mention(row.askerId)}` : ''),
    row.support ? { en: 'support mode', nb: 'støttemodus' }[language] : [],
    row.seenIn ? channelMention(row.seenIn) : [],
    { en: `held ${held}, needed ${needed}`, nb: `hadde ${held}, trengte ${needed}` }[language],
    row.detail ? clip(row.detail[language].replace(/\s+/g, ' '), 250) : [],
  ];
  return `${maskedLine(row, language)} (${reasonOf(row, language)})\n-# ${parts.flat().join(' · ')}`;
}
