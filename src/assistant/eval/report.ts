import { SECOND } from '../../clock.js';
import { NO_TOOL } from './requests.js';
import type { Result } from './trial.js';

function score(label: string, results: readonly Result[]): string {
  const right = results.filter((result) => result.right).length;
  return `${label.padEnd(12)}${right} of ${results.length} (${Math.round((100 * right) / results.length)}%)`;
}

function miss({ text, expected, called, failure }: Result): string {
  const chosen = called.join(', ') || (failure ? `no answer (${failure.message})` : NO_TOOL);
  return `  ${text}\n    expected ${expected}, got ${chosen}`;
}

/** The misses first, so that the scores are what stays on the screen. */
export function reportOn(model: string, results: readonly Result[]): string {
  const misses = results.filter(({ right }) => !right).map(miss);
  const times = results.map(({ ms }) => ms).sort((a, b) => a - b);
  const median = (times[Math.floor(times.length / 2)] ?? 0) / SECOND;
  const spoken = (wanted: string) => results.filter(({ language }) => language === wanted);
  return [
    ...(misses.length > 0 ? ['Missed:', ...misses, ''] : []),
    `How often ${model} chose the right tool (the requests are model-labelled):`,
    score('All', results),
    score('English', spoken('en')),
    score('Norwegian', spoken('nb')),
    `Median time for an answer: ${median.toFixed(1)} s`,
  ].join('\n');
}
