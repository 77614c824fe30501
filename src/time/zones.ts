/** Names that are zones wherever they stand. "CET" in July means the clock in Paris, summer time and all. */
const ABBREVIATIONS: Record<string, string> = {
  UTC: 'utc|gmt|z|zulu|etc/utc',
  'Europe/Paris': 'cet|cest',
  'Europe/Athens': 'eet|eest',
  'Europe/London': 'bst',
  'Europe/Moscow': 'msk',
  'America/New_York': 'et|est|edt|eastern|us/eastern',
  'America/Chicago': 'ct|cst|cdt|us/central',
  'America/Denver': 'mt|mst|mdt|us/mountain',
  'America/Los_Angeles': 'pt|pst|pdt|pacific|us/pacific',
  'America/Anchorage': 'akst|akdt',
  'Pacific/Honolulu': 'hst',
  'America/Sao_Paulo': 'brt',
  'Africa/Johannesburg': 'sast',
  'Asia/Kolkata': 'ist',
  'Asia/Singapore': 'sgt',
  'Asia/Hong_Kong': 'hkt',
  'Asia/Tokyo': 'jst',
  'Asia/Seoul': 'kst',
  'Australia/Perth': 'awst',
  'Australia/Adelaide': 'acst|acdt',
  'Australia/Sydney': 'aest|aedt',
  'Pacific/Auckland': 'nzst|nzdt',
};

/** Places beyond the cities that IANA names its zones for. */
const PLACES: Record<string, string> = {
  'Europe/Oslo': 'norway|norwegian|norge|norsk|bergen|trondheim|stavanger|tromsø|kristiansand|bodø',
  'Europe/Stockholm': 'sweden|swedish|sverige|svensk|gothenburg|gøteborg',
  'Europe/Copenhagen': 'denmark|danish|danmark|dansk|københavn',
  'Europe/Helsinki': 'finland|finnish|finsk',
  'Atlantic/Reykjavik': 'iceland|island|islandsk',
  'Europe/London': 'uk|british|england|scotland|britisk|engelsk|storbritannia|manchester|edinburgh',
  'Europe/Dublin': 'ireland|irish|irland|irsk',
  'Europe/Berlin': 'germany|german|tyskland|tysk|munich|hamburg',
  'Europe/Paris': 'france|french|frankrike|fransk|central european|sentraleuropeisk',
  'Europe/Madrid': 'spain|spanish|spania|spansk|barcelona',
  'Europe/Rome': 'italy|italian|italia|italiensk|roma|milan',
  'Europe/Amsterdam': 'netherlands|dutch|nederland|nederlandsk',
  'Europe/Warsaw': 'poland|polish|polen|polsk',
  'Europe/Athens': 'greece|hellas|gresk|eastern european',
  'Europe/Kyiv': 'kyiv|ukraine|ukraina',
  'America/New_York': 'nyc|ny|boston|miami|atlanta|east coast|us eastern|montreal',
  'America/Chicago': 'central|us central|dallas|houston|austin',
  'America/Denver': 'mountain|us mountain',
  'America/Los_Angeles': 'la|san francisco|seattle|california|west coast|us pacific',
  'Pacific/Honolulu': 'hawaii',
  'Asia/Kolkata': 'india|indian|indisk|kolkata|delhi|new delhi|mumbai|bangalore',
  'Asia/Shanghai': 'china|kina|kinesisk|beijing',
  'Asia/Tokyo': 'japan|japanese|japansk',
  'Asia/Seoul': 'korea|korean',
  'Pacific/Auckland': 'new zealand|wellington',
};

/** IANA has fixed zones only for whole hours; these places keep one offset all year. */
const PART_HOURS: Record<string, string> = {
  '+3:30': 'Asia/Tehran',
  '+4:30': 'Asia/Kabul',
  '+5:30': 'Asia/Kolkata',
  '+5:45': 'Asia/Kathmandu',
  '+6:30': 'Asia/Yangon',
  '+9:30': 'Australia/Darwin',
};

const AREA = /^(?:africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc)\/[\w/+-]+$/;

function byName(table: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(table).flatMap(([zone, names]) => names.split('|').map((name) => [name, zone])));
}

const abbreviations = byName(ABBREVIATIONS);
const places = byName(PLACES);
let ianaZones: Map<string, string> | undefined;

const keyOf = (text: string) => text.trim().toLowerCase().replace(/\.$/, '').replace(/\s+/g, ' ');

/** Each zone under its full name and under its city's. */
function iana(key: string): string | undefined {
  ianaZones ??= new Map(
    Intl.supportedValuesOf('timeZone').flatMap((zone) => [
      [zone.toLowerCase(), zone],
      [zone.toLowerCase().replace(/.*\//, ''), zone],
    ]),
  );
  return ianaZones.get(key.replaceAll(' ', '_'));
}

/** The runtime lists a renamed zone under one name only, and accepts both. */
function unlisted(key: string): string | undefined {
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: key }).resolvedOptions();
    const spelled = [...abbreviations.values(), ...places.values()].find((zone) => zone.toLowerCase() === key);
    return spelled ?? timeZone;
  } catch {
    return undefined;
  }
}

function fixedOffset(key: string): string | undefined {
  const [, sign, hours, minutes = '00'] = /^(?:utc|gmt) ?([+−-]) ?(\d\d?)(?::?(\d\d))?$/.exec(key) ?? [];
  if (!sign) return undefined;
  const east = sign === '+';
  if (minutes !== '00') return PART_HOURS[`${sign}${Number(hours)}:${minutes}`];
  if (Number(hours) === 0) return 'UTC';
  // IANA's signs are the reverse of everyone else's.
  return Number(hours) <= (east ? 14 : 12) ? `Etc/GMT${east ? '-' : '+'}${Number(hours)}` : undefined;
}

/** "Europe/Oslo", "CET", "UTC+2". */
export function zoneNamed(text: string): string | undefined {
  const key = keyOf(text);
  return (
    abbreviations.get(key) ??
    fixedOffset(key) ??
    (AREA.test(key.replaceAll(' ', '_')) ? (iana(key) ?? unlisted(key)) : undefined)
  );
}

/** "Oslo", "new york", "norsk". */
export function zoneOfPlace(text: string): string | undefined {
  const key = keyOf(text);
  return places.get(key) ?? iana(key) ?? iana(key.normalize('NFD').replace(/\p{M}/gu, ''));
}

const LONGEST_ZONE = 60;

/** The IANA zone that the text names, if any. */
export function readZone(text: string): string | undefined {
  if (text.length > LONGEST_ZONE) return undefined;
  const name = keyOf(text).replace(/[ -](?:(?:standard |daylight |summer )?time|tid)$/, '');
  return zoneNamed(/^[+-]\d/.test(name) ? `utc${name}` : name) ?? zoneOfPlace(name);
}
