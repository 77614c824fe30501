import type { Words } from '../language.js';
import type { Failure } from './model/errors.js';

const DOWN = {
  en: "Sorry, I can't reach my model right now. Try again in a little while.",
  nb: 'Beklager, jeg får ikke kontakt med modellen min nå. Prøv igjen om litt.',
};
const MISCONFIGURED = {
  en: 'Sorry, my model turned me away. Whoever runs the bot will find the cause in its log.',
  nb: 'Beklager, modellen min avviste meg. Den som drifter boten, finner årsaken i loggen.',
};

export const BUSY = {
  en: 'Sorry, my model is too busy right now. Try again in a minute.',
  nb: 'Beklager, modellen min har for mye å gjøre nå. Prøv igjen om et minutt.',
};

export const APOLOGIES: Record<Failure, Words> = {
  unavailable: DOWN,
  unauthorized: MISCONFIGURED,
  rejected: MISCONFIGURED,
  'no-tools': MISCONFIGURED,
  'rate-limited': BUSY,
  stalled: {
    en: 'Sorry, my model took too long. Try again in a little while.',
    nb: 'Beklager, modellen min brukte for lang tid. Prøv igjen om litt.',
  },
  interrupted: {
    en: 'Sorry, the answer was cut off. Try again.',
    nb: 'Beklager, svaret ble avbrutt. Prøv igjen.',
  },
  quota: {
    en: "Sorry, my model's quota is used up. Whoever runs the bot must add credit.",
    nb: 'Beklager, kvoten til modellen min er brukt opp. Den som drifter boten, må fylle på.',
  },
  overflow: {
    en: 'Sorry, that is too long for my model. Try a shorter message or a smaller file.',
    nb: 'Beklager, det blir for langt for modellen min. Prøv en kortere melding eller en mindre fil.',
  },
};

export const COMMANDS_WORK = {
  en: 'Commands still work: say `help`.',
  nb: 'Kommandoene virker fortsatt: skriv `hjelp`.',
};

export const MODEL_FAILED = { en: 'The model did not answer', nb: 'Modellen svarte ikke' };

export const NO_ANSWER = {
  en: 'I found no answer to that. Try other words, or say `help`.',
  nb: 'Jeg fant ikke noe svar på det. Prøv med andre ord, eller skriv `hjelp`.',
};

export const OUT_OF_STEPS = {
  en: 'That took too many steps, so I stopped. Try asking for one thing at a time.',
  nb: 'Det ble for mange steg, så jeg stoppet. Prøv å be om én ting om gangen.',
};

export const CUT_SHORT = { en: 'The answer was cut short.', nb: 'Svaret ble avkortet.' };

export const READ_IN_PART = {
  en: 'That was too long to read in full, so I read only the beginning.',
  nb: 'Det var for mye å lese, så jeg leste bare begynnelsen.',
};

export const THE_IMAGES = { en: 'the images', nb: 'bildene' };
