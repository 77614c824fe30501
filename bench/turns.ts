/** One line of the report: Portner's figure, its peer's, and the first divided by the second. */
export interface Figure {
  work: string;
  peer: string;
  unit: string;
  ours: number;
  theirs: number;
  ratio: number;
}

type Measure = () => number | Promise<number>;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Measures the two by turns, each going first every other round, so that a busy machine slows both alike.
 * The ratio is the median of the rounds' own ratios. The first rounds only warm up.
 */
export async function inTurns(ours: Measure, theirs: Measure, { rounds = 9, warmUp = 2 } = {}) {
  const taken = [];
  for (let round = -warmUp; round < rounds; round++) {
    const pair =
      round % 2 ? { theirs: await theirs(), ours: await ours() } : { ours: await ours(), theirs: await theirs() };
    if (round >= 0) taken.push(pair);
  }
  return {
    ours: median(taken.map((pair) => pair.ours)),
    theirs: median(taken.map((pair) => pair.theirs)),
    ratio: median(taken.map((pair) => pair.ours / pair.theirs)),
  };
}
