import { existsSync } from 'node:fs';
import { builtInSkills } from '../../skills/index.js';
import { importBottus, loadImporters } from '../bottus/import.js';
import { readMoves } from '../bottus/moves.js';
import { readBottus } from '../bottus/source.js';
import { discordId, isPostgresUrl } from '../config/kinds.js';
import { SetupError } from '../setup-error.js';
import { withoutControls } from '../terminal/markup.js';
import { scrubbed } from './exit.js';
import { readSetup, type Setup, withApp, withScratchDatabase } from './setup.js';

interface Flags {
  channel?: string;
  move?: string[];
  dryRun?: boolean;
}

export async function importFromBottus(folder: string, options: Flags): Promise<void> {
  const { data: channel, error } = discordId.optional().safeParse(options.channel);
  if (error) throw new SetupError(`--channel must be ${error.issues[0]?.message}.`);
  const data = readBottus(folder, await loadImporters(builtInSkills));
  const moves = readMoves(options.move ?? [], data);
  const setup = readSetup();
  const { DATABASE_URL } = setup.config;
  const run = (on: Setup) =>
    withApp(({ core }) => importBottus(core, data, { channel, moves, dryRun: options.dryRun }), on);
  const wouldCreateOne = !isPostgresUrl(DATABASE_URL) && !existsSync(DATABASE_URL);
  const { tallies, doubts } = await (options.dryRun && wouldCreateOne ? withScratchDatabase(setup, run) : run(setup));

  for (const [kind, { imported, known, skipped, notes }] of Object.entries(tallies)) {
    console.log(`${kind}: ${imported} ${options.dryRun ? 'to import' : 'imported'}, ${known} already here`);
    for (const reason of skipped) console.log(withoutControls(`  skipped ${reason}`));
    for (const note of notes) console.log(withoutControls(`  changed ${note}`));
  }
  for (const doubt of doubts) console.log(withoutControls(scrubbed(doubt)));
  if (options.dryRun) console.log('This was a dry run, and nothing was imported.');
}
