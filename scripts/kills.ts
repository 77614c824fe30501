// Kills the built bot under load and checks its database each time: npm run check:kills -- [rounds] [seed]
import { killRounds } from '../test/faults/kill-rounds.js';
import { Stage } from '../test/support/stage.js';

const [rounds = 200, seed = 1] = process.argv.slice(2).map(Number);
const stage = await Stage.build({ process: true, model: false });
let kills = 0;
let amidWrites = 0;
try {
  await killRounds(stage, {
    seed,
    rounds,
    afterRound({ asked, stored, acknowledged }) {
      if (stored < asked) amidWrites++;
      console.log(`kill ${++kills} of ${rounds}: ${asked} asked, ${stored} stored, ${acknowledged} acknowledged`);
    },
  });
  console.log(`${amidWrites} kills came before every change was stored.`);
  console.log(`Seed ${seed}: nothing acknowledged was lost, nothing was half made, and each change has one audit row.`);
} finally {
  await stage.close();
}
