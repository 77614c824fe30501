#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { runToExit } from './cli/exit.js';
import { holdYoungGeneration } from './cli/young-generation.js';
import { shipped } from './paths.js';

const { description, version } = JSON.parse(readFileSync(shipped('package.json'), 'utf8'));

// Each command imports its code when it runs, so that the running bot holds none of the others in memory.
const program = new Command('portner').description(description).version(version).showHelpAfterError('(see --help)');

program
  .command('start', { isDefault: true })
  .description('run the bot (the default); without DISCORD_TOKEN, the API and the local chat')
  .allowExcessArguments()
  .action(async (_options, { args: [unknown] }: Command) => {
    if (unknown) await refuse(unknown);
    const release = holdYoungGeneration();
    await (await import('./cli/start.js')).start({ onReady: release });
  });

program
  .command('chat')
  .description('talk to the bot in this terminal, or from piped lines')
  .action(async () => (await import('./cli/start.js')).chat());

program
  .command('console [user-id]')
  .description('print a single-use link that signs you in to the web console')
  .action(async (userId) => (await import('./cli/console.js')).openConsole(userId));

const operator = program.command('operator').description('add, remove or list the people who run this installation');
const operators = () => import('./cli/operator.js');
operator
  .command('add <user-id>')
  .description('make a Discord user an operator')
  .action(async (userId) => (await operators()).add(userId));
operator
  .command('remove <user-id>')
  .description('take that away')
  .action(async (userId) => (await operators()).remove(userId));
operator
  .command('list')
  .description('list the operators')
  .action(async () => (await operators()).list());

program
  .command('init')
  .description('ask for the token and the model, check them, and write .env')
  .action(async () => (await import('./cli/init.js')).init());

program
  .command('doctor')
  .description('check the settings, Discord, the model, the database and the skills')
  .action(async () => (await import('./cli/doctor.js')).doctor());

program
  .command('backup <file>')
  .description('copy the database to a file; the bot may be running')
  .option('--force', 'replace the file if it exists')
  .action(async (file, options) => (await import('./cli/backup.js')).backup(file, options));

program
  .command('restore <file>')
  .description("put a backup in the database's place; stop the bot first")
  .action(async (file) => (await import('./cli/backup.js')).restore(file));

program
  .command('copy-db <file-or-address...>')
  .usage('<sqlite-file> <postgres-url>')
  .description('copy SQLite data to an empty PostgreSQL database and verify it; DATABASE_URL may stand for either')
  .action(async (named) => (await import('./cli/copy-db.js')).copyDatabase(named));

program
  .command('import')
  .description("bring in another bot's data")
  .command('bottus <folder>')
  .description("import roles, events and memories from Bottus's data folder; safe to repeat")
  .option('--channel <id>', 'the channel that gets the memories, which have none in Bottus')
  .option(
    '--move <old-id=channel-id>',
    'bring the events and roles of a DM, a group DM or another old id to a channel; may be repeated',
    (move, earlier: string[] = []) => [...earlier, move],
  )
  .option('--dry-run', 'report what would happen, and import nothing')
  .action(async (folder, options) => (await import('./cli/import.js')).importFromBottus(folder, options));

const skill = program.command('skill').description('write and test a skill of your own');
skill
  .command('new <name>')
  .description('write a small skill with a test, in SKILLS_DIR or my-skills')
  .action(async (name) => (await import('./cli/skill.js')).newSkill(name));
skill
  .command('test [folder]')
  .description("run the *.test.js files in a skill's folder")
  .action(async (folder) => (await import('./cli/skill.js')).testSkill(folder));

program
  .command('eval')
  .description('measure how often your model picks the right tool, on a scratch database')
  .option('--model <name>', 'another model on the same server')
  .action(async (options) => (await import('./cli/eval.js')).evaluateModel(options));

/** Commander hands a word that it does not know to the default command. */
async function refuse(word: string): Promise<never> {
  if (word === 'version') return program.error(`Unknown command 'version'. Did you mean --version?`);
  const { closest, distance } = await import('fastest-levenshtein');
  const nearest = closest(
    word,
    program.commands.map((command) => command.name()),
  );
  return program.error(`Unknown command '${word}'.${distance(word, nearest) <= 2 ? ` Did you mean ${nearest}?` : ''}`);
}

await runToExit(() => program.parseAsync());
