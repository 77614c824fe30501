import type { Words } from '../language.js';
import type { Failure } from './model/errors.js';
import { MINUTES_WITHOUT_TOOLS } from './model/model.js';

const DOWN = {
  en: "Sorry, I can't reach my model right now. Try again in a little while.",
  nb: 'Beklager, jeg får ikke kontakt med modellen min nå. Prøv igjen om litt.',
};
const MISCONFIGURED = {
  en: 'Sorry, my model turned me away. Whoever runs the bot will find the cause in its log.',
  nb: 'Beklager, modellen min avviste meg. Den som drifter boten, finner årsaken i loggen.',
};

const TOO_LONG = {
  en: 'Sorry, that is too long for my model. Try a shorter message or a smaller file.',
  nb: 'Beklager, det blir for langt for modellen min. Prøv en kortere melding eller en mindre fil.',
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
  overflow: TOO_LONG,
  'too-large': TOO_LONG,
  empty: {
    en: 'Sorry, my model sent an empty answer. Try again, perhaps with a shorter message.',
    nb: 'Beklager, modellen min sendte et tomt svar. Prøv igjen, gjerne med en kortere melding.',
  },
  'bad-call': {
    en: 'Sorry, my model could not work out how to do that. Try other words.',
    nb: 'Beklager, modellen min fant ikke ut hvordan det skal gjøres. Prøv med andre ord.',
  },
  filtered: {
    en: "Sorry, my model's content filter stopped that message. Try other words.",
    nb: 'Beklager, innholdsfilteret til modellen min stoppet meldingen. Prøv med andre ord.',
  },
};

export const COMMANDS_WORK = {
  en: 'Commands still work: say `help`.',
  nb: 'Kommandoene virker fortsatt: skriv `hjelp`.',
};

export const MODEL_FAILED = { en: 'The model did not answer', nb: 'Modellen svarte ikke' };

/** For the log and the errors channel. */
export const TOOLS_LOST = {
  refused: {
    en: `The model refuses tools, so it can chat but not act. I try them again every ${MINUTES_WITHOUT_TOOLS} minutes, and \`portner doctor\` gives the fix`,
    nb: `Modellen avviser verktøy, så den kan prate, men ikke utføre noe. Jeg prøver igjen hvert ${MINUTES_WITHOUT_TOOLS}. minutt, og \`portner doctor\` viser løsningen`,
  },
  noRoom: {
    en: 'The model had no room for tools, so it answered a message without them. It needs a larger context or allowance',
    nb: 'Modellen hadde ikke plass til verktøy, så den svarte på en melding uten dem. Den trenger større kontekst eller kvote',
  },
};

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

export const GIFS_LEFT_OUT = {
  en: 'I left out the GIF: my model did not take it. Try PNG or JPEG.',
  nb: 'Jeg hoppet over GIF-en: modellen min tok ikke imot den. Prøv PNG eller JPEG.',
};

export const THE_IMAGES = { en: 'the images', nb: 'bildene' };
