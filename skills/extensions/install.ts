import { type Context, defineAction, field, listed, Problem, quoted, ROLE_NAMES, serverOf, z } from 'portner';
import {
  installedIn,
  installSkill,
  MAX_SKILL_BYTES,
  nameIsTaken,
  readSkillFile,
  SKILL_TOO_LARGE,
  uninstallSkill,
} from 'portner/internal';

const MAX_INSTALLED = 25;

async function attachedFile({ attachments, directory }: Context): Promise<Buffer> {
  const [file, another] = attachments.filter(({ name }) => /\.(md|txt)$/i.test(name));
  if (!file || another) {
    throw new Problem({
      en: 'Attach one SKILL.md to the message, not a folder or an archive.',
      nb: 'Legg ved én SKILL.md i meldingen, ikke en mappe eller et arkiv.',
    });
  }
  return directory.download(file, MAX_SKILL_BYTES).catch((error) => {
    throw error instanceof RangeError ? new Problem(SKILL_TOO_LARGE) : error;
  });
}

export const install = defineAction({
  name: 'extensions.install',
  permission: 'owner:skills',
  effect: 'changes access',
  askable: false,
  attachment: true,
  summary: { en: 'Install the attached SKILL.md in this server', nb: 'Installer vedlagte SKILL.md på serveren' },
  phrases: { en: ['install [this] skill'], nb: ['installer (ferdighet|ferdigheten|skill)'] },
  slash: { name: { en: 'install', nb: 'installer' } },
  input: z.object({}),
  async gather(_, ctx) {
    serverOf(ctx);
    return readSkillFile(await attachedFile(ctx));
  },
  plan(file, ctx) {
    if (nameIsTaken(file, ctx)) {
      throw new Problem({
        en: `I already have a skill called \`${file.name}\`. Give this one another \`name\`.`,
        nb: `Jeg har allerede en ferdighet som heter \`${file.name}\`. Gi denne et annet \`name\`.`,
      });
    }
    if (installedIn(ctx.policy).filter(({ name }) => name !== file.name).length < MAX_INSTALLED) return file;
    throw new Problem({
      en: `A server can install ${MAX_INSTALLED} skills. Make room with \`remove skill <name>\`.`,
      nb: `En server kan installere ${MAX_INSTALLED} ferdigheter. Frigjør plass med \`fjern ferdighet <navn>\`.`,
    });
  },
  describe: ({ name, role }) => ({
    en: `Install the skill \`${name}\`, for ${ROLE_NAMES[role].en} and above`,
    nb: `Installer ferdigheten \`${name}\`, for ${ROLE_NAMES[role].nb} og høyere`,
  }),
  pin: (file) => file,
  async run(file, ctx) {
    const { name, role, description } = file;
    const done = installedIn(ctx.policy).some((header) => header.name === name)
      ? { en: 'Updated', nb: 'Oppdaterte' }
      : { en: 'Installed', nb: 'Installerte' };
    await installSkill(file, ctx);
    const about = quoted(description, 300);
    return {
      text: ctx.say({
        en: `${done.en} the skill \`${name}\`, for ${ROLE_NAMES[role].en} and above: ${about.en}`,
        nb: `${done.nb} ferdigheten \`${name}\`, for ${ROLE_NAMES[role].nb} og høyere: ${about.nb}`,
      }),
    };
  },
});

const namesIn = ({ policy }: Context) => installedIn(policy).map(({ name }) => name);

export const remove = defineAction({
  name: 'extensions.remove',
  permission: 'owner:skills',
  effect: 'destroys',
  askable: false,
  summary: { en: 'Remove a skill that was installed here', nb: 'Fjern en ferdighet som er installert her' },
  example: { en: 'remove skill minutes', nb: 'fjern ferdighet referat' },
  phrases: {
    en: ['(remove|uninstall) skill {skill}'],
    nb: ['(fjern|avinstaller) (ferdighet|ferdigheten|skill) {skill}'],
  },
  slash: { name: { en: 'remove', nb: 'fjern' } },
  input: z.object({
    skill: field.word({
      label: { en: 'skill', nb: 'ferdighet' },
      suggest: async (typed, ctx) =>
        namesIn(ctx)
          .filter((name) => name.includes(typed.toLowerCase()))
          .map((name) => ({ label: name, value: name })),
    }),
  }),
  plan({ skill }, ctx) {
    const names = namesIn(ctx);
    if (names.includes(skill.toLowerCase())) return skill.toLowerCase();
    const others = names.length
      ? { en: ` This server has ${listed(names, 'en')}.`, nb: ` Serveren har ${listed(names, 'nb')}.` }
      : { en: '', nb: '' };
    throw new Problem({
      en: `No skill ${quoted(skill).en} was installed here.${others.en} My other skills can be switched off, but not removed.`,
      nb: `Ingen ferdighet ${quoted(skill).nb} er installert her.${others.nb} De andre ferdighetene mine kan slås av, men ikke fjernes.`,
    });
  },
  describe: (name) => ({ en: `Remove the skill \`${name}\``, nb: `Fjern ferdigheten \`${name}\`` }),
  async run(name, ctx) {
    await uninstallSkill(name, ctx);
    return { text: ctx.say({ en: `Removed the skill \`${name}\`.`, nb: `Fjernet ferdigheten \`${name}\`.` }) };
  },
});
