import type { ComponentChildren, TargetedEvent } from 'preact';
import { useId, useState } from 'preact/hooks';
import { t } from '../language.js';
import { messageOf, toast } from '../messages.js';
import { Icon, type IconName } from './icon.js';
import { Markup } from './markup.js';

export type Values = Partial<Record<string, string>>;

const complain = (error: unknown) => toast(messageOf(error), { bad: true });

/** By the second click of a double click, another row's button or a Confirm may lie under the pointer. */
const isSecondClick = ({ detail }: MouseEvent) => detail > 1;

/** Runs one piece of work at a time. */
function useWork(onError: (error: unknown) => void) {
  const [busy, setBusy] = useState(false);
  const run = (work: () => Promise<unknown>) => {
    if (busy) return;
    setBusy(true);
    work()
      .catch(onError)
      .finally(() => setBusy(false));
  };
  return [busy, run] as const;
}

export interface ButtonLook {
  label: string;
  icon?: IconName;
  look?: 'primary' | 'danger' | 'quiet';
}

export function Button({ label, icon, look, onPress }: ButtonLook & { onPress(): unknown }) {
  const [busy, run] = useWork(complain);
  return (
    <button
      type="button"
      class={look}
      aria-busy={busy}
      onClick={(click) => isSecondClick(click) || run(async () => onPress())}
    >
      {icon && <Icon name={icon} />}
      {label}
    </button>
  );
}

export function Switch({ label, on, onToggle }: { label: string; on: boolean; onToggle(on: boolean): Promise<void> }) {
  const [busy, run] = useWork(complain);
  const toggle = (click: MouseEvent) => isSecondClick(click) || run(() => onToggle(!on));
  return <button type="button" role="switch" aria-checked={on} aria-label={label} aria-busy={busy} onClick={toggle} />;
}

export interface FormProps {
  submit: string;
  danger?: boolean;
  onSubmit(values: Values): Promise<unknown>;
  onCancel?(): void;
  /** Another way to answer than by the fields. */
  other?: { label: string; onPress(): Promise<unknown> };
  /** One line: a field and its button. */
  inline?: boolean;
  children: ComponentChildren;
}

/** A refusal is shown in the form, and what was typed stays. */
export function Form({ submit, danger, onSubmit, onCancel, other, inline, children }: FormProps) {
  const [error, setError] = useState('');
  const [busy, run] = useWork((failure) => setError(messageOf(failure)));
  const send = (event: TargetedEvent<HTMLFormElement>) => {
    event.preventDefault();
    const form = event.currentTarget;
    setError('');
    run(() => onSubmit(Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]))));
  };
  return (
    <form class={inline ? 'inline' : 'stacked'} onSubmit={send}>
      {children}
      {error && (
        <p class="error" role="alert">
          <Markup text={error} />
        </p>
      )}
      <div class="buttons">
        {other && <Button label={other.label} look="quiet" onPress={() => run(other.onPress)} />}
        {onCancel && <Button label={t('Cancel', 'Avbryt')} onPress={onCancel} />}
        <button
          type="submit"
          class={danger ? 'danger' : inline ? '' : 'primary'}
          aria-busy={busy}
          onClick={(click) => isSecondClick(click) && click.preventDefault()}
        >
          {submit}
        </button>
      </div>
    </form>
  );
}

interface Labelled {
  label: string;
  hint?: string;
  /** The label is for screen readers only. */
  bare?: boolean;
}

export function Field({ label, hint, bare, children }: Labelled & { children(id: string): ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={bare ? 'unseen' : ''}>
        {label}
      </label>
      {children(id)}
      {hint && (
        <small>
          <Markup text={hint} />
        </small>
      )}
    </div>
  );
}

interface TextProps extends Labelled {
  name: string;
  defaultValue?: string;
  /** With `onInput`, the page holds the text. */
  value?: string;
  onInput?(event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>): void;
  placeholder?: string;
  required?: boolean;
  maxLength?: number;
  pattern?: string;
  suggestions?: readonly string[];
  multiline?: boolean;
}

/** So that a pasted id fits its pattern, and spaces alone do not fill a required field. */
function trim({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void {
  input.value = input.value.trim();
}

export const TextField = ({ label, hint, bare, suggestions, multiline, pattern, ...input }: TextProps) => (
  <Field label={label} hint={hint} bare={bare}>
    {(id) =>
      multiline ? (
        <textarea id={id} rows={3} {...input} />
      ) : (
        <>
          <input
            id={id}
            type="text"
            autocomplete="off"
            pattern={pattern}
            onChange={trim}
            list={suggestions && `${id}-list`}
            {...input}
          />
          {suggestions && (
            <datalist id={`${id}-list`}>
              {suggestions.map((value) => (
                <option key={value} value={value} />
              ))}
            </datalist>
          )}
        </>
      )
    }
  </Field>
);

export const SearchField = ({ label, onText }: { label: string; onText(text: string): void }) => (
  <input
    type="search"
    aria-label={label}
    placeholder={label}
    onInput={(event) => onText(event.currentTarget.value.trim())}
  />
);

export interface Option {
  value: string;
  label: string;
  group?: string;
}

interface SelectProps extends Labelled {
  name?: string;
  options: readonly Option[];
  /** With `onPick` the page holds the choice; without, this is only where a form starts. */
  value?: string;
  onPick?(value: string): void;
  /** Starts with nothing chosen, where the first option would be a poor guess. */
  required?: boolean;
}

export function Select({ name, options: offered, value, onPick, required, ...labelled }: SelectProps) {
  const options = required ? [{ value: '', label: t('Choose…', 'Velg …') }, ...offered] : offered;
  const [own, setOwn] = useState(value);
  const wanted = onPick ? value : own;
  const shown = options.some((option) => option.value === wanted) ? wanted : options[0]?.value;
  const within = (group?: string) =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  const groups = [...new Set(options.flatMap(({ group }) => group ?? []))];
  return (
    <Field {...labelled}>
      {(id) => (
        <select
          id={id}
          name={name}
          required={required}
          value={shown}
          onChange={(event) => (onPick ?? setOwn)(event.currentTarget.value)}
        >
          {within(undefined)}
          {groups.map((group) => (
            <optgroup key={group} label={group}>
              {within(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}
