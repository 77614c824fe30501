import type { TargetedEvent, TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../language.js';
import { useLoad, useSettled } from '../load.js';
import { messageOf } from '../messages.js';
import type { Named } from '../people.js';
import { type Channel, pickedChannel, type Server, useChannel, useServer } from '../server.js';
import { Field, type Option, Select } from './forms.js';
import { Person } from './names.js';

const MAX_SUGGESTIONS = 6;

export const channelOptions = ({ view }: Server, channels: readonly Channel[] = view.channels): Option[] =>
  channels.map(({ id, name, categoryId }) => {
    return { value: id, label: `#${name}`, group: view.categories.find((each) => each.id === categoryId)?.name };
  });

export const discordRoleOptions = ({ view }: Server): Option[] =>
  view.discordRoles.map(({ id, name }) => ({ value: `<@&${id}>`, label: `@${name.replace(/^@/, '')}` }));

/** Picks the channel that a page is about, among those where its action may be used. */
export function ChannelPicker({ action }: { action: string }) {
  const server = useServer();
  const options = channelOptions(server, server.channelsFor(action));
  const { id } = useChannel(action);
  return (
    <Select bare label={t('Channel', 'Kanal')} options={options} value={id} onPick={(id) => pickedChannel.set(id)} />
  );
}

interface PersonProps {
  label?: string;
  /** In a form it gives the picked person's id, or else the text as typed. */
  name?: string;
  bare?: boolean;
  required?: boolean;
  onPick?(person: Named | undefined): void;
}

export function PersonPicker({ label = t('Person', 'Person'), name, bare, required, onPick }: PersonProps) {
  const { names } = useServer();
  const [text, setText] = useState('');
  const [picked, setPicked] = useState<Named>();
  const [wanted, setWanted] = useState(false);
  const [active, setActive] = useState(0);
  const sought = useSettled(picked ? '' : text.trim());
  const found = useLoad(sought, async () => (sought ? (await names.search(sought)).slice(0, MAX_SUGGESTIONS) : []));
  const people = found.data ?? [];
  const open = wanted && !picked && !!text && !!sought && !found.stale;

  const pick = (person: Named | undefined, typed = person?.name ?? '') => {
    if (person !== picked) onPick?.(person);
    setPicked(person);
    setText(typed);
    setActive(0);
    setWanted(true);
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLInputElement>) => {
    if (open && event.key === 'Escape') {
      // It closes the list, and not the dialog around it.
      event.preventDefault();
      return setWanted(false);
    }
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (!open || !people.length || step === undefined) return;
    event.preventDefault();
    if (step) setActive((active + step + people.length) % people.length);
    else pick(people[active]);
  };
  // In a dialog the list takes up room. Were it to close now, the button being clicked would move away.
  const onBlur = ({ currentTarget }: TargetedEvent<HTMLInputElement>) =>
    currentTarget.closest('dialog') || setWanted(false);
  const hasNamesake = ({ name }: Named) =>
    people.filter((each) => each.name.toLowerCase() === name.toLowerCase()).length > 1;

  return (
    <Field label={label} bare={bare}>
      {(id) => (
        <div class="combobox">
          <input type="hidden" name={name} value={picked?.id ?? text} />
          <input
            id={id}
            type="text"
            role="combobox"
            autocomplete="off"
            maxLength={100}
            required={required}
            placeholder={bare ? label : t('Name or id', 'Navn eller id')}
            aria-expanded={open}
            aria-controls={`${id}-list`}
            aria-activedescendant={open ? `${id}-${active}` : undefined}
            value={text}
            onInput={(event) => pick(undefined, event.currentTarget.value)}
            onKeyDown={onKeyDown}
            onFocus={() => setWanted(true)}
            onBlur={onBlur}
          />
          <div id={`${id}-list`} role="listbox" hidden={!open} onMouseDown={(event) => event.preventDefault()}>
            {people.map((person, i) => (
              <button
                key={person.id}
                id={`${id}-${i}`}
                type="button"
                role="option"
                tabIndex={-1}
                aria-selected={i === active}
                onClick={() => pick(person)}
              >
                <Person id={person.id} />
                {hasNamesake(person) && <small>{person.id}</small>}
              </button>
            ))}
            {!people.length && <small>{found.error ? messageOf(found.error) : t('Nobody found', 'Fant ingen')}</small>}
          </div>
        </div>
      )}
    </Field>
  );
}
