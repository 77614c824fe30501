import { distance } from 'fastest-levenshtein';
import type { Caller } from '../gate/caller.js';
import { isListed } from '../registry/permitted.js';
import { usageOf } from '../registry/phrases.js';

const wordsIn = (text: string) => text.toLowerCase().match(/\p{L}{3,30}/gu) ?? [];

function likeness(a: string, b: string): number {
  const score = 1 - distance(a, b) / Math.max(a.length, b.length);
  return score >= 0.6 ? score : 0;
}

function nearestCommand(caller: Caller, message: string): string | undefined {
  const typed = wordsIn(message).slice(0, 20);
  let best: { usage?: string; score: number } = { score: 0.5 };
  for (const action of caller.catalog.actions.filter((each) => isListed(caller, each))) {
    for (const phrase of action.phrases?.[caller.language] ?? []) {
      const usage = usageOf(action, phrase, caller.language);
      // It was typed just so, and did not apply.
      if (usage === message.trim().toLowerCase()) continue;
      const fixed = wordsIn(usage.replace(/<[^>]*>|\[[^\]]*\]/g, ''));
      const found = fixed.reduce((sum, word) => sum + Math.max(0, ...typed.map((each) => likeness(word, each))), 0);
      const score = found ** 2 / fixed.length + likeness(fixed[0] ?? '', typed[0] ?? ' ');
      if (score > best.score) best = { usage, score };
    }
  }
  return best.usage;
}

/** The answer to free text where no model is set. */
export function hint(caller: Caller, message: string): string {
  const nearest = nearestCommand(caller, message);
  return {
    en: `I have no model to chat with, so I only know commands.${nearest ? ` Did you mean \`${nearest}\`?` : ''} Say \`help\` to see them.`,
    nb: `Jeg har ingen modell å prate med, så jeg kan bare kommandoer.${nearest ? ` Mente du \`${nearest}\`?` : ''} Skriv \`hjelp\` for å se dem.`,
  }[caller.language];
}
