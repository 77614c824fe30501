import { defineAction, field, OPEN_TO_ALL, Problem, quoted, readZone, z } from 'portner';
import { admin } from 'portner/internal';

const AUTOMATIC = /^(auto|automatic|automatisk|default|standard)$/i;

const isLanguage = ({ language = '' }: Readonly<Record<string, string>>) =>
  AUTOMATIC.test(language) || !!admin.readLanguage(language);
const isZone = ({ zone = '' }: Readonly<Record<string, string>>) =>
  AUTOMATIC.test(zone) || /\w\/\w/.test(zone) || !!readZone(zone);

export const language = defineAction({
  name: 'general.language',
  permission: OPEN_TO_ALL,
  effect: 'changes',
  summary: {
    en: 'Choose your language: English, Norwegian or auto',
    nb: 'Velg språket ditt: norsk, engelsk eller auto',
  },
  example: { en: 'language Norwegian', nb: 'språk norsk' },
  phrases: {
    en: [{ say: '(language|my language) [is] {language}', when: isLanguage }, 'set [my] language [to] {language}'],
    nb: [
      { say: '(språk|mitt språk) {language}', when: isLanguage },
      'sett (språk|språket|språket mitt|mitt språk) [til] {language}',
    ],
  },
  input: z.object({ language: field.word({ label: { en: 'language', nb: 'språk' } }) }),
  async run({ language: typed }, ctx) {
    if (!isLanguage({ language: typed })) {
      throw new Problem({
        en: 'I speak English and Norwegian. Choose one, or `auto`.',
        nb: 'Jeg kan norsk og engelsk. Velg ett av dem, eller `auto`.',
      });
    }
    const chosen = admin.readLanguage(typed) ?? null;
    await admin.updateProfile(ctx.db, ctx.asker.id, { language: chosen });
    const automatic = ctx.say({
      en: "I'll answer in the language you write in.",
      nb: 'Jeg svarer på språket du skriver på.',
    });
    return {
      text: chosen ? { en: "I'll answer you in English.", nb: 'Jeg svarer deg på norsk.' }[chosen] : automatic,
      privacy: 'preferred',
    };
  },
});

export const zone = defineAction({
  name: 'general.zone',
  permission: OPEN_TO_ALL,
  effect: 'changes',
  summary: { en: 'Choose your time zone', nb: 'Velg tidssonen din' },
  example: { en: 'timezone London', nb: 'tidssone Oslo' },
  phrases: {
    en: [
      { say: '(timezone|time zone|my timezone|my time zone) [is] {zone}', when: isZone },
      'set [my] (timezone|time zone) [to] {zone}',
    ],
    nb: [
      { say: '(tidssone|min tidssone|tidssonen min) [er] {zone}', when: isZone },
      'sett (tidssone|tidssonen|tidssonen min|min tidssone) [til] {zone}',
    ],
  },
  slash: { name: { en: 'timezone', nb: 'tidssone' } },
  input: z.object({
    zone: field.text({ label: { en: 'zone', nb: 'sone' }, max: 64, about: 'such as Europe/Oslo, or auto' }),
  }),
  async run({ zone: typed }, ctx) {
    const chosen = AUTOMATIC.test(typed) ? null : readZone(typed);
    if (chosen === undefined) {
      const name = quoted(typed);
      throw new Problem({
        en: `I know no time zone ${name.en}. Try one like \`Europe/Oslo\`.`,
        nb: `Jeg kjenner ingen tidssone ${name.nb}. Prøv for eksempel \`Europe/Oslo\`.`,
      });
    }
    await admin.updateProfile(ctx.db, ctx.asker.id, { zone: chosen });
    const used = `\`${chosen ?? ctx.serverZone}\``;
    return {
      text: ctx.say({ en: `I'll read your times in ${used}.`, nb: `Jeg leser tidene dine i ${used}.` }),
      privacy: 'preferred',
    };
  },
});
