import { id } from '../sdk/importer-cells.js';
import { SetupError } from '../setup-error.js';
import { type BottusData, channelIdsIn, placedIn } from './source.js';

/** From an id in Bottus's rows to the channel that gets them. */
export type Moves = ReadonlyMap<string, string>;

/** Reads the values of --move. Whether each channel exists is for Discord to say. */
export function readMoves(given: readonly string[], data: BottusData): Moves {
  const used = channelIdsIn(data);
  const nouns = placedIn(data)
    .map(({ noun }) => noun)
    .sort()
    .join(' or ');
  const moves = new Map<string, string>();
  for (const move of given) {
    const refusal = (reason: string) => new SetupError(`--move ${move}: ${reason}`);
    const [from, to, ...more] = move.split('=').map((side) => id.safeParse(side).data);
    if (!from || !to || more.length) throw refusal('write it as <old id>=<channel id>, with digits for both.');
    if (from === to) throw refusal('both sides are the same id. Put the channel that gets the events last.');
    if (!used.includes(from))
      throw refusal(`Bottus has no ${nouns} under ${from}. Put the old id first; --dry-run lists them.`);
    if ((moves.get(from) ?? to) !== to) throw refusal(`${from} cannot go to two channels. Keep one --move for it.`);
    moves.set(from, to);
  }
  return moves;
}
