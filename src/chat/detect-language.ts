import type { Language } from '../language.js';

// Short messages defeat statistical detectors, so this counts common words that only one of the languages has.
const wordSet = (words: string) => new Set(words.split(/\s+/));

const NORWEGIAN =
  wordSet(`jeg du deg meg vi oss dere de han hun det den dette denne disse er var har hadde kan kunne skal
  skulle vil ville blir ble bli ikke og eller som til av med om fra etter mellom uten hos hva hvem hvor hvordan hvorfor
  hvilken hvilke hvilket hvis en et ei min mitt mine din ditt dine noe noen ingen alle mye mange litt veldig bare ja nei
  hei hallo heisann takk tusen vennligst gjerne morn morgen kveld natt dag imorgen idag ikveld helg helgen uke uka kl
  klokka klokken fortell fortelle vis lag lage skriv si gi finn hjelp hjelpe trenger vet tror liker skjer kommer neste
  forrige bra fint flott kult der igjen opp ut inn ned deres seg ingenting vits historie`);

const ENGLISH =
  wordSet(`you your yours my we us our they he she it this that these those is are was were am has have had
  can could will would should do does did not and or but which who what where when why how if the a an of with about from
  after between without on in some any no yes hello hi hey thanks thank please morning evening night today tomorrow
  tonight week weekend tell show make write say give find help need know think like want happening next last good great
  there here again up out down be been anything something nothing joke story what's it's i'm don't`);

/** Undefined when the message shows neither language. */
export function detectLanguage(text: string): Language | undefined {
  let lean = 0;
  for (const word of text.slice(0, 1000).match(/[\p{L}']+/gu) ?? []) {
    const lower = word.toLowerCase();
    if (ENGLISH.has(lower)) lean -= 1;
    else if (NORWEGIAN.has(lower)) lean += 1;
    // A capital may well begin a name, and an English sentence can hold one like Tromsø.
    else if (/[æøå]/.test(lower)) lean += word === lower ? 1 : 0.5;
  }
  if (lean === 0) return undefined;
  return lean > 0 ? 'nb' : 'en';
}
