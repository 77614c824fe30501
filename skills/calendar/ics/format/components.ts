import { decodeText } from 'portner';

export interface Property {
  value: string;
  /** As written, from the first semicolon. */
  parameters: string;
}

/** A BEGIN…END block of a calendar file. */
export class Component {
  readonly children: Component[] = [];
  isClosed = false;
  readonly #properties = new Map<string, Property[]>();

  constructor(readonly name: string) {}

  add(name: string, property: Property): void {
    const others = this.#properties.get(name);
    if (others) others.push(property);
    else this.#properties.set(name, [property]);
  }

  all(name: string): Property[] {
    return this.#properties.get(name) ?? [];
  }

  first(name: string): Property | undefined {
    return this.all(name)[0];
  }

  /** Unescaped and trimmed; undefined when missing or empty. */
  text(name: string): string | undefined {
    const property = this.first(name);
    if (!property) return undefined;
    const value = isQuotedPrintable(property.parameters) ? decodeQuotedPrintable(property.value) : property.value;
    const unescaped = value.replace(/\\([\\;,:"nN])/g, (_, char: string) => (/n/i.test(char) ? '\n' : char));
    return withoutControls(unescaped).trim() || undefined;
  }
}

/** Text may hold line feeds and tabs, and no other control character. */
export function withoutControls(text: string): string {
  return text.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '');
}

export function parameter({ parameters }: Property, name: string): string | undefined {
  const found = new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^;]*))`, 'i').exec(parameters);
  return (found?.[1] ?? found?.[2])?.trim();
}

function isQuotedPrintable(parameters: string): boolean {
  return /QUOTED-PRINTABLE/i.test(parameters);
}

function decodeQuotedPrintable(value: string): string {
  return value.replace(/(?:=[0-9A-F]{2})+/g, (run) => decodeText(Buffer.from(run.replaceAll('=', ''), 'hex')));
}

function unfoldedLines(bytes: Uint8Array): string[] {
  // Some producers fold a line in the middle of a character, which must be whole before it is decoded.
  const mended = Buffer.from(bytes)
    .toString('latin1')
    .replace(/(?<=[\x80-\xff])\r?\n[ \t](?=[\x80-\xbf])/g, '');
  return decodeText(Buffer.from(mended, 'latin1'))
    .replace(/\r\r\n|\r\n?/g, '\n')
    .replace(/\n\n?[ \t]/g, '')
    .split('\n');
}

/** Where a line's value begins: at the first colon outside quotes. */
function valueColon(line: string): number {
  let isQuoted = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') isQuoted = !isQuoted;
    else if (line[at] === ':' && !isQuoted) return at;
  }
  return line.indexOf(':');
}

/** What stands directly in a calendar, and so never inside another of its kind. */
const ENTRIES = new Set(['VEVENT', 'VTODO', 'VJOURNAL', 'VFREEBUSY', 'VTIMEZONE']);

/**
 * The calendars of a file. ical.js gives up on a whole file at its first faulty line, and real exports have such
 * lines, so this passes over what it cannot read and mends a missing END.
 */
export function readCalendars(bytes: Uint8Array): Component[] {
  const calendars: Component[] = [];
  let open: Component[] = [];

  function begin(name: string): void {
    if (name === 'VCALENDAR' || ENTRIES.has(name)) {
      for (const unclosed of open.splice(1)) unclosed.isClosed = true;
    }
    if (name === 'VCALENDAR' || (ENTRIES.has(name) && !open.length)) {
      open = [new Component('VCALENDAR')];
      calendars.push(...open);
    }
    const parent = open.at(-1);
    // No block of the format lies deeper, and the bound keeps a search for an END short.
    if (name === 'VCALENDAR' || !parent || open.length > 5) return;
    const component = new Component(name);
    parent.children.push(component);
    open.push(component);
  }

  function end(name: string): void {
    const depth = open.findLastIndex((component) => component.name === name);
    if (depth >= 0) for (const component of open.splice(depth)) component.isClosed = true;
  }

  let continued: Property | undefined;
  for (const line of unfoldedLines(bytes)) {
    if (continued) {
      continued.value += line.replace(/=$/, '');
      if (!line.endsWith('=')) continued = undefined;
      continue;
    }
    const colon = valueColon(line);
    if (colon < 0) continue;
    const head = line.slice(0, colon);
    const [written = ''] = head.split(';', 1);
    const name = written.trim().toUpperCase();
    const property = { value: line.slice(colon + 1), parameters: head.slice(written.length) };
    if (name === 'BEGIN') begin(property.value.trim().toUpperCase());
    else if (name === 'END') end(property.value.trim().toUpperCase());
    else open.at(-1)?.add(name, property);
    if (line.endsWith('=') && isQuotedPrintable(property.parameters)) {
      property.value = property.value.slice(0, -1);
      continued = property;
    }
  }
  return calendars;
}
