import { z } from 'zod';
import type { Words } from '../language.js';
import { defineAction } from '../sdk/action.js';
import { Problem } from '../sdk/errors.js';
import { field } from '../sdk/fields.js';
import { serverOf } from '../sdk/lookup.js';
import type { Setting, Settings } from '../sdk/settings.js';
import type { Action } from '../sdk/types.js';
import { inBoth, plain } from '../text/markup.js';

export const settingsPermission = (skill: string) =>
  skill === 'server' ? 'owner:config' : (`config:${skill}` as const);

const RESET = /^(default|standard)$/i;

/** `<skill>.settings` and `<skill>.configure`. */
export function settingsActions({ skill, declared, of }: Settings, title: Words): Action[] {
  const permission = settingsPermission(skill);
  const entries = Object.entries(declared);
  const shown = (setting: Setting, value: unknown) => plain(setting.show(value), { mentions: true }) || '–';
  const list = defineAction({
    name: `${skill}.settings`,
    permission,
    effect: 'reads',
    summary: { en: `Show the ${title.en} settings`, nb: `Vis innstillingene for ${title.nb}` },
    phrases: { en: [`${title.en} settings`], nb: [`innstillinger for ${title.nb}`] },
    slash: { name: { en: 'settings', nb: 'innstillinger' } },
    input: z.object({}),
    run(_, { policy, say }) {
      const values = of(policy);
      return {
        text: entries
          .map(([key, each]) => `**${say(each.label)}**: ${shown(each, values[key])}\n-# ${say(each.help)}`)
          .join('\n'),
        privacy: 'preferred',
        data: {
          settings: entries.map(([key, each]) => ({
            key,
            label: each.label,
            help: each.help,
            value: each.show(values[key]),
          })),
        },
      };
    },
  });
  const choices = Object.fromEntries(entries.map(([key, { label }]) => [key, { en: [label.en], nb: [label.nb] }]));
  const alone = entries.filter(([, { standsAlone }]) => standsAlone);
  const sample = entries.map(([, setting]) => setting).find(({ example }) => example);
  const configure = defineAction({
    name: `${skill}.configure`,
    permission,
    effect: 'changes',
    confirm: 'model',
    askable: false,
    summary: { en: `Change one of the ${title.en} settings`, nb: `Endre en innstilling for ${title.nb}` },
    example: sample && {
      en: `set ${title.en} ${sample.label.en} to ${sample.example}`,
      nb: `sett ${sample.label.nb} for ${title.nb} til ${sample.example}`,
    },
    phrases: {
      en: [
        `set ${title.en} {setting} to {value}`,
        ...alone.map(([setting, { label }]) => ({ say: `set [the|your] ${label.en} to {value}`, with: { setting } })),
      ],
      nb: [
        `sett {setting} for ${title.nb} til {value}`,
        ...alone.map(([setting, { label }]) => ({ say: `sett ${label.nb} til {value}`, with: { setting } })),
      ],
    },
    slash: { name: { en: 'set', nb: 'sett' } },
    input: z.object({
      setting: field.choice({ label: { en: 'setting', nb: 'innstilling' }, choices }),
      value: field.text({ label: { en: 'value', nb: 'verdi' }, max: 2000, about: 'or "default"' }),
    }),
    plan({ setting: key, value: text }) {
      const setting = declared[key] as Setting;
      const value = RESET.test(text) ? setting.default : setting.read(text);
      if (value !== undefined || RESET.test(text)) return { key, setting, value };
      throw new Problem({
        en: `I can't use that as ${setting.label.en}. ${setting.help.en}`,
        nb: `Det kan jeg ikke bruke som ${setting.label.nb}. ${setting.help.nb}`,
      });
    },
    describe: ({ setting, value }) => ({
      en: `Set ${title.en} ${setting.label.en} to ${shown(setting, value)}`,
      nb: `Sett ${setting.label.nb} for ${title.nb} til ${shown(setting, value)}`,
    }),
    async run({ key, setting, value }, ctx) {
      await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({
        ...policy,
        settings: { ...policy.settings, [skill]: { ...policy.settings[skill], [key]: value } },
      }));
      const saved = inBoth((language) => `**${setting.label[language]}**: ${shown(setting, value)}`);
      return { text: ctx.say({ en: `Saved. ${saved.en}`, nb: `Lagret. ${saved.nb}` }) };
    },
  });
  return [list, configure];
}
