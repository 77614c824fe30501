import type { Words } from '../language.js';

export const MAX_NAME = 32;

export const WORDS = {
  welcome: {
    en: 'You are the owner here. Try `help`, or `promote @john to contributor` and then `/as john`. `/help` has more.',
    nb: 'Du er eier her. Prøv `hjelp`, eller `min rolle` før og etter `/som john`. `/hjelp` viser mer.',
  },
  help: {
    en: [
      '/as john        speak as someone else (/as you is the owner)',
      '/in planning    go to another channel',
      '/dm             go to your direct messages with the bot',
      '/2, /press Yes  press a button, by number or label',
      '/attach FILE    attach a file to your next message',
      '/quit           leave',
      'Any other line goes to the bot. @john mentions a person, #planning a channel.',
    ].join('\n'),
    nb: [
      '/som john       snakk som en annen (/som you er eieren)',
      '/i planlegging  gå til en annen kanal',
      '/dm             gå til direktemeldingene dine med boten',
      '/2, /trykk Ja   trykk på en knapp, med nummer eller tekst',
      '/vedlegg FIL    legg en fil ved neste melding',
      '/avslutt        avslutt',
      'Alle andre linjer går til boten. @john nevner en person, #planlegging en kanal.',
    ].join('\n'),
  },
  badName: {
    en: `Give one name of at most ${MAX_NAME} letters or digits, as in /as john or /in planning.`,
    nb: `Oppgi ett navn på høyst ${MAX_NAME} bokstaver eller sifre, som i /som john eller /i planlegging.`,
  },
  noButton: {
    en: 'There is no such button. Type the number that it shows, such as /1.',
    nb: 'Den knappen finnes ikke. Skriv nummeret som står på den, for eksempel /1.',
  },
  unknown: {
    en: 'The local chat has no such command; /help lists them. Commands to the bot need no slash.',
    nb: 'Den lokale chatten har ingen slik kommando; /hjelp viser dem. Kommandoer til boten skrives uten skråstrek.',
  },
  failed: { en: 'That did not work. The log has the cause.', nb: 'Det gikk ikke. Årsaken står i loggen.' },
  noFile: (path: string): Words => ({ en: `There is no file “${path}”.`, nb: `Filen «${path}» finnes ikke.` }),
  attached: (name: string): Words => ({
    en: `${name} goes with your next message.`,
    nb: `${name} blir med neste melding.`,
  }),
  saved: (path: string): Words => ({ en: `Saved as ${path}`, nb: `Lagret som ${path}` }),
};
