import { counted, type Spellings, type Vocabulary } from './vocabulary.js';

const ONES = counted(1, 'en|én|ett to tre fire fem seks sju|syv åtte ni');
const FIRSTS = counted(1, 'første andre|annen tredje fjerde femte sjette sjuende|syvende åttende niende');
const TENS = counted(20, 'tjue|tyve tretti|tredve førti femti seksti sytti åtti nitti', 10);

/** Norwegian writes 21 as one word, in either order: "tjueen", "enogtyve". */
function compounds(
  tens: Record<number, Spellings>,
  ones: Record<number, Spellings>,
  join: (ten: string, one: string) => string[],
): Record<number, Spellings> {
  return Object.fromEntries(
    Object.entries(tens).flatMap(([tenValue, ten]) =>
      Object.entries(ones).map(([oneValue, one]) => [
        Number(tenValue) + Number(oneValue),
        ten
          .split('|')
          .flatMap((first) => one.split('|').flatMap((second) => join(first, second)))
          .join('|'),
      ]),
    ),
  );
}

export const nb: Vocabulary = {
  terms: {
    a: 'ei|et',
    about: 'ca|cirka|rundt|omtrent|omkring|sånn ca',
    after: 'etter|fra',
    afterNext: 'etter neste',
    ago: 'siden',
    allDay: 'hele dagen|heldags|heldag',
    am: '',
    and: 'og',
    at: 'kl|kl:|klokka|klokken|klokke',
    before: 'før',
    between: 'mellom',
    during: 'om|på|tidlig på|sent på|seint på|tidlig om|sent om|utpå',
    end: 'slutten',
    every: 'hver|hvert|alle|gjenta hver|gjentas hver',
    everyOther: 'annenhver|annethvert|annen hver|annet hvert|hver andre|hvert andre|hver annen|annahver',
    for: 'i|varer|varer i|de neste',
    fortnight: '',
    from: 'fra|fra og med|f o m|fom|starter|med start|start',
    fromNow: 'fra nå|fra nå av|senere|seinere|frem|fram|frem i tid|fram i tid',
    halfPast: '',
    halfTo: 'halv',
    in: 'om',
    last: 'siste',
    midnight: 'midnatt|ved midnatt',
    more: 'mer',
    minutesPast: 'over|etter',
    minutesTo: 'på|før',
    nearest: 'nærmest|nærmeste',
    next: 'neste',
    nightBefore: 'natt til|natta til|natten til',
    noon: 'midt på dagen',
    now: 'nå|akkurat nå|med en gang|straks',
    oclock: 'tiden|tida|-tiden|-tida|draget|-draget',
    of: 'i|av',
    on: 'på',
    pm: '',
    previous: 'forrige|sist',
    quarter: 'kvart|kvarter|et kvarter|ett kvarter',
    sameTime: 'samme tid|denne tiden|denne tida',
    sharp: 'presis|blank|nøyaktig|på slaget|og utover',
    start: 'starten|begynnelsen',
    the: 'den|det',
    this: 'denne|dette|kommende|førstkommende|førstk|fk|nå på|nå til|nå i|inneværende',
    throughout: 'ut',
    times: 'ganger',
    until: 'til|til og med|t o m|tom|frem til|fram til|inntil',
    weekend: 'helg|helga|helgen|helger|helgene',
    weekNumber: 'uke|uke nr|veke',
    workday: 'hverdag|hverdager|ukedag|ukedager|virkedag|virkedager|arbeidsdag|arbeidsdager',
    zoneTime: 'tid|tidssone',
  },
  cues: {
    vague:
      'soloppgang|solnedgang|daggry|lunsjtid|middagstid|leggetid|snart|senere|seinere|tidlig|sent|seint|unntatt|' +
      'utenom|siden|påsken|påska|nyttår|pinsen|pinsa|jula|julen|romjula|romjulen|sommer|høst|vinter|våren|ferien',
    qualifier: 'neste|hver|hvert|annenhver|halv|kl|klokka|klokken',
    relation: 'før|etter|mellom|innen|forrige|sist|siste|av',
    everyday: 'man|tor|tors|ons|mars|mai|jul|des|nå|siste|sist|andre|halv',
    detail: 'på|i|hos|med|om|å|ved|for|til|utenfor|bak|og',
    purpose: 'å|om|på',
    numbered: 'del|runde|økt|episode|sesong|kapittel|nivå|rom|bord|nr|nummer|dag|kamp|topp',
    native: 'fri|et',
    extension: 'til|i|hver|annenhver',
    place: '',
    alternative: 'eller|og|ikke|men|kanskje',
    morningEvent: 'frokost|morgen|formiddag',
    eveningEvent: 'middag|fest|kveld|kveldsmat|pils|kino|konsert|julebord|vors|vorspiel',
  },
  weekdays: counted(
    1,
    'mandag|man|måndag tirsdag|tir|tirs|tysdag onsdag|ons torsdag|tor|tors fredag|fre ' +
      'lørdag|lør|lordag|laurdag søndag|søn|sondag',
  ),
  months: counted(
    1,
    'januar|jan februar|feb|febr mars|mar april|apr mai juni|jun juli|jul august|aug september|sep|sept ' +
      'oktober|okt november|nov desember|des',
  ),
  nearDays: {
    [-2]: 'i forgårs|forgårs|iforgårs',
    [-1]: 'i går|igår',
    0: 'i dag|idag',
    1: 'i morgen|imorgen|i morra|imorra|i morn|imorn|i morgon|imorgon|i mårra|imårra|i morro|imorro|neste dag',
    2: 'overimorgen|i overimorgen|overmorgen|i overmorgen|iovermorgen|over i morgen|i over morgen|overimorra|i overimorra|i overmorra',
  },
  cardinals: {
    0: 'null',
    ...ONES,
    ...counted(10, 'ti elleve tolv tretten fjorten femten seksten sytten atten nitten'),
    ...TENS,
    ...compounds(TENS, ONES, (ten, one) => [ten + one, `${one}og${ten}`]),
    2000: 'to tusen|totusen',
  },
  ordinals: {
    ...FIRSTS,
    ...counted(10, 'tiende ellevte tolvte trettende fjortende femtende sekstende syttende attende nittende'),
    ...counted(20, 'tjuende|tyvende trettiende|tredevte', 10),
    ...compounds({ 20: 'tjue', 30: 'tretti' }, FIRSTS, (ten, one) => [ten + one]),
  },
  amounts: { 0.5: 'halv|en halv|ei halv|et halvt', 1.5: 'halvannen|halvannet', 2: 'et par', 3: 'noen|noen få' },
  shortWhiles: { 15: 'kvarter|kvarters', 30: 'halvtime|halvtimes' },
  units: {
    seconds: 'sekund|sekunder|sek',
    minutes: 'minutt|minutter|min',
    hours: 'time|timer|t|times tid',
    days: 'dag|dager|dagen|døgn',
    weeks: 'uke|uker|uka|uken|veke|veker|ukes tid',
    months: 'måned|måneder|måneden|mnd|måneds tid',
    years: 'år|året',
  },
  dayparts: {
    morning: 'morgen|morgenen|morran|morges|formiddag|formiddagen',
    daytime: 'dagen|dagtid',
    afternoon: 'ettermiddag|ettermiddagen|ettermiddan',
    evening: 'kveld|kvelden',
    night: 'natt|natta|natten',
  },
  partsOfToday: {
    morning: 'i morges|imorges|i formiddag|denne morgenen',
    afternoon: 'i ettermiddag|iettermiddag',
    evening: 'i kveld|ikveld|i aften|denne kvelden',
    night: 'i natt|inatt',
  },
  frequencies: {
    days: 'daglig',
    weeks: 'ukentlig|en gang i uka|en gang i uken',
    months: 'månedlig|en gang i måneden',
    years: 'årlig|en gang i året',
  },
};
