// Writes docs/commands.md from the registry: npm run docs:commands
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtInSkills } from '../skills/index.js';
import { OPEN_TO_ALL } from '../src/access/permissions.js';
import { SkillCatalog } from '../src/registry/catalog.js';
import { usagesOf } from '../src/registry/phrases.js';

const OPENING = `# Commands

<!-- Written by \`npm run docs:commands\`. -->

Type a command after mentioning the bot, or as it stands in a DM. Case, spacing and closing punctuation do not matter.
A message is a command only when the whole of it is one; anything else goes to the model. Most actions are also
[slash commands](discord.md), and tools for the model under their name with \`_\` for \`.\`.

- \`help\` shows examples, \`help calendar\` those of one skill, and \`help move\` explains one command.
- \`<user>\` is a mention, an id, \`me\`, or a name that fits exactly one person.
- \`<scope>\` is \`in this category\` or \`server-wide\` (\`i denne kategorien\`, \`på hele serveren\`). Without it, a command
  holds in this channel.
- [Square brackets] mark what may be left out. Each command also takes near wordings that are not listed.
- The role shown is the least that has the permission where no [rule](roles.md) says otherwise.
- An action marked ✋ always waits for **Confirm**. When the model calls it, so does any that destroys or changes access.
`;

export function commandsPage() {
  const catalog = new SkillCatalog(builtInSkills);
  const typed = (action, language) =>
    usagesOf(action, language)
      .map((usage) => `\`${usage}\``)
      .join('<br>');
  const row = (action) => {
    const { permission, least } = catalog.need(action.name);
    const needs = permission === OPEN_TO_ALL ? permission : `\`${permission}\` (${least})`;
    const does = action.summary.en + (action.confirm === 'always' ? ' ✋' : '');
    return `| \`${action.name}\` | ${does} | ${typed(action, 'en')} | ${typed(action, 'nb')} | ${needs} |`;
  };
  const sections = catalog.skills.map(({ name, summary, actions }) => {
    const untyped = actions.filter(({ phrases }) => !phrases).map((action) => `\`${action.name}\``);
    return [
      `## ${name}\n\n${summary.en}.\n`,
      '| Action | Does | English | Norwegian | Needs |\n|---|---|---|---|---|',
      ...actions.filter(({ phrases }) => phrases).map(row),
      ...(untyped.length ? [`\nBehind buttons or the console only: ${untyped.join(', ')}.`] : []),
    ].join('\n');
  });
  return `${OPENING}\n${sections.join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/commands.md', commandsPage());
