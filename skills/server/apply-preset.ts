import { isDeepStrictEqual } from 'node:util';
import {
  type Button,
  type Context,
  clip,
  defineAction,
  field,
  inBoth,
  Problem,
  type Reply,
  ROLE_NAMES,
  type Words,
  z,
} from 'portner';
import { admin, Changed } from 'portner/internal';
import { PRESETS, type Preset, ruleChanges, stepsTo } from './presets.js';

const MAX_ROLE_BUTTONS = 10;
const MAX_ROLE_NAME = 40;

const spelt = ({ title }: Preset) => ({ en: [title.en.toLowerCase()], nb: [title.nb.toLowerCase()] });

/** Where newcomers get less than the trusted, how to let people in. */
function wayIn({ newcomer, trusted }: Preset): Words {
  if (newcomer === trusted) return { en: '', nb: '' };
  const { en, nb } = ROLE_NAMES[trusted];
  return {
    en: `\nLet people in with \`promote <user> to ${en} server-wide\`, or all who hold a Discord role with \`map <Discord role> to ${en} server-wide\`.`,
    nb: `\nSlipp folk inn med \`forfrem <bruker> til ${nb} på hele serveren\`, eller alle med en Discord-rolle med \`koble <Discord-rolle> til ${nb} på hele serveren\`.`,
  };
}

/** Leaves out the Discord roles that already give a role, since a press could lower it or lift a muting. */
function roleButtons({ newcomer, trusted }: Preset, server: admin.Server, { policy, say }: Context): Button[] {
  if (newcomer === trusted) return [];
  const taken = new Set([server.id, ...policy.mappings.map(({ discordRoleId }) => discordRoleId)]);
  const role = ROLE_NAMES[trusted];
  return server.roles
    .filter(({ id, powers, ofBot }) => !taken.has(id) && !powers.length && !ofBot)
    .slice(0, MAX_ROLE_BUTTONS)
    .map(({ id, name }) => {
      const holders = `@${clip(name, MAX_ROLE_NAME)}`;
      return {
        label: say({ en: `Make ${holders} ${role.en}`, nb: `Gjør ${holders} til ${role.nb}` }),
        action: 'roles.map',
        input: { discordRole: id, role: trusted, scope: 'server' },
      };
    });
}

export const preset = defineAction({
  name: 'server.preset',
  permission: 'admin:permissions',
  effect: 'changes access',
  confirm: 'always',
  askable: false,
  summary: {
    en: 'Set the server up as a club, vetted or public',
    nb: 'Velg oppsett: klubb, godkjenning eller offentlig',
  },
  example: { en: 'setup club', nb: 'oppsett klubb' },
  phrases: { en: ['(setup|set up) [as] [a] {preset}'], nb: ['oppsett [som] {preset}'] },
  slash: { name: { en: 'preset', nb: 'velg-oppsett' } },
  input: z.object({
    preset: field.choice({
      label: { en: 'preset', nb: 'oppsett' },
      choices: { club: spelt(PRESETS.club), vetted: spelt(PRESETS.vetted), public: spelt(PRESETS.public) },
    }),
  }),
  async gather(input, ctx) {
    const server = await admin.findServer(ctx);
    // Already here, since the steps tell of the server's rules.
    admin.requireLastingServerAdmin(ctx);
    const chosen: Preset = PRESETS[input.preset];
    const steps = stepsTo(chosen, server, ctx);
    return { chosen, server, steps, staged: await Promise.all(steps.map((step) => ctx.stage(step))) };
  },
  async plan(gathered, ctx) {
    const { chosen, server, steps, staged } = gathered;
    if (!isDeepStrictEqual(stepsTo(chosen, server, ctx), steps)) throw new Changed();
    if (!steps.length) {
      const next = wayIn(chosen);
      throw new Problem({
        en: `Nothing changed: the server is already set up as **${chosen.title.en}**.${next.en}`,
        nb: `Ingenting er endret: serveren har allerede oppsettet **${chosen.title.nb}**.${next.nb}`,
      });
    }
    const shown: Words[] = [];
    for (const step of staged) shown.push((await step.preview(ctx)).words);
    return { ...gathered, changes: inBoth((language) => shown.map((words) => `\n- ${words[language]}`).join('')) };
  },
  describe: ({ chosen: { title, says }, changes }) => ({
    en: `Set the server up as **${title.en}**. ${says.en}${changes.en}`,
    nb: `Bruk oppsettet **${title.nb}**. ${says.nb}${changes.nb}`,
  }),
  // Each step is judged again when it runs. This spares the admin a Confirm that could only be refused.
  async check({ chosen, server }, ctx) {
    admin.requireLastingServerAdmin(ctx);
    for (const { scope, number } of ruleChanges(chosen, server, ctx).removed)
      await admin.review({ kind: 'remove rule', server, scope, number }, ctx);
  },
  async run({ chosen, server, staged, changes }, ctx): Promise<Reply> {
    for (const step of staged) await step.run(ctx);
    const { title, says } = chosen;
    const next = wayIn(chosen);
    return {
      text: ctx.say({
        en: `The server is now set up as **${title.en}**. ${says.en}${changes.en}${next.en}\n-# What is set for single channels, people, Discord roles and other skills still holds.`,
        nb: `Serveren har nå oppsettet **${title.nb}**. ${says.nb}${changes.nb}${next.nb}\n-# Det som er satt for enkelte kanaler, personer, Discord-roller og andre ferdigheter, gjelder fortsatt.`,
      }),
      buttons: roleButtons(chosen, server, ctx),
    };
  },
});
