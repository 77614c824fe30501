import { type Button, type Context, defineAction, type Language, type Words, z } from 'portner';
import { admin, lastingStanding } from 'portner/internal';
import { preset } from './apply-preset.js';
import { languageOfLocale, zoneOfLocale } from './locale.js';
import { PRESETS } from './presets.js';

const CONFIGURE = 'server.configure';

const LANGUAGE_NAMES: Record<Language, Words> = {
  en: { en: 'English', nb: 'engelsk' },
  nb: { en: 'Norwegian', nb: 'norsk' },
};

/** One setting on the card: how it stands, and the values that a press gives it, the likeliest first. */
interface Section {
  setting: 'zone' | 'language';
  name: Words;
  present: Words;
  chosen: boolean;
  suggested?: Words;
  options: { value: string; name: Words }[];
  typed?: Words;
}

const asIs = (text: string): Words => ({ en: text, nb: text });

function zoneSection({ locale }: admin.Server, ctx: Context): Section {
  const chosen = admin.serverSettings.of(ctx.policy).zone;
  const suggested = zoneOfLocale(locale);
  const likely = [suggested, ctx.zone, ctx.serverZone, ctx.language === 'nb' ? zoneOfLocale('no') : undefined];
  return {
    setting: 'zone',
    name: { en: 'Time zone', nb: 'Tidssone' },
    present: asIs(`\`${ctx.serverZone}\``),
    chosen: !!chosen,
    suggested: suggested && !chosen ? asIs(`\`${suggested}\``) : undefined,
    options: [...new Set(likely)].flatMap((value) => (value && value !== chosen ? { value, name: asIs(value) } : [])),
    typed: {
      en: 'For another, write `set server time zone to America/Chicago`.',
      nb: 'Skriv `sett tidssone for server til Europe/London` for å velge en annen.',
    },
  };
}

function languageSection({ locale }: admin.Server, ctx: Context): Section {
  const chosen = admin.serverSettings.of(ctx.policy).language;
  const suggested = languageOfLocale(locale);
  const all = new Set<Language>([suggested ?? ctx.language, 'en', 'nb']);
  return {
    setting: 'language',
    name: { en: 'Language', nb: 'Språk' },
    present: LANGUAGE_NAMES[ctx.serverLanguage],
    chosen: !!chosen,
    suggested: suggested && !chosen ? LANGUAGE_NAMES[suggested] : undefined,
    options: [...all].filter((value) => value !== chosen).map((value) => ({ value, name: LANGUAGE_NAMES[value] })),
  };
}

function fieldOf({ name, present, chosen, suggested, typed }: Section, { say, may }: Context) {
  const sentences = [
    chosen
      ? { en: `It is ${present.en}.`, nb: `Valgt: ${present.nb}.` }
      : { en: `Not chosen yet, so I use ${present.en}.`, nb: `Ikke valgt ennå, så jeg bruker ${present.nb}.` },
    suggested && {
      en: `The server's Discord settings suggest ${suggested.en}.`,
      nb: `Serverens innstillinger i Discord tyder på ${suggested.nb}.`,
    },
    may(CONFIGURE)
      ? typed
      : {
          en: 'Only the owner can change it, by writing `setup`.',
          nb: 'Bare eieren kan endre det, ved å skrive `oppsett`.',
        },
  ];
  return { name: say(name), value: sentences.flatMap((words) => (words ? say(words) : [])).join(' ') };
}

const buttonsOf = ({ setting, name, options, suggested }: Section, { say }: Context): Button[] =>
  options.map((option, at) => ({
    label: `${say(name)}: ${say(option.name)}`,
    style: suggested && at === 0 ? 'success' : 'secondary',
    action: CONFIGURE,
    input: { setting, value: option.value },
  }));

export const setup = defineAction({
  name: 'server.setup',
  permission: 'admin:permissions',
  effect: 'reads',
  summary: {
    en: 'Choose who may do what, the time zone and the language',
    nb: 'Velg hvem som kan gjøre hva, tidssone og språk',
  },
  phrases: {
    en: ['setup', 'set up', 'server setup', 'set up (the|this) server'],
    nb: ['oppsett', 'sett opp serveren'],
  },
  slash: { name: { en: 'setup', nb: 'oppsett' }, topLevel: true },
  input: z.object({}),
  gather: (_, ctx) => admin.findServer(ctx),
  check: (_, ctx) => admin.requireServerAdmin(ctx),
  run(server, ctx) {
    const { say } = ctx;
    const presets = Object.entries(PRESETS);
    const sections = [zoneSection(server, ctx), languageSection(server, ctx)];
    const lasting = lastingStanding(ctx.facts).serverWide;
    const lead = lasting
      ? {
          en: 'Pick the kind of server that this is. I list the exact changes, and make them when you confirm.',
          nb: 'Velg hva slags server dette er. Jeg viser nøyaktig hva som endres, og gjør det når du bekrefter.',
        }
      : {
          en: 'Your role is temporary, so a lasting server admin must pick one of these.',
          nb: 'Rollen din er midlertidig, så en fast serveradmin må velge ett av disse.',
        };
    const presetButtons = presets.map(
      ([name, { title }]): Button => ({
        label: say(title),
        style: 'primary',
        action: preset.name,
        input: { preset: name },
      }),
    );
    return {
      cards: [
        {
          title: say({ en: 'Setup', nb: 'Oppsett' }),
          text: say(lead),
          fields: [
            ...presets.map(([, { title, says }]) => ({ name: say(title), value: say(says) })),
            ...sections.map((section) => fieldOf(section, ctx)),
          ],
        },
      ],
      buttons: [
        ...(lasting ? presetButtons : []),
        ...(ctx.may(CONFIGURE) ? sections.flatMap((section) => buttonsOf(section, ctx)) : []),
      ],
      privacy: 'preferred',
    };
  },
});
