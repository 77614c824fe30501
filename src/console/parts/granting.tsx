import { useState } from 'preact/hooks';
import { AUTHORITIES, type Scope, type ScopeKind, type Signed } from '../../access/policy.js';
import { atLeast, ROLES, type Role } from '../../access/roles.js';
import { roleName, t } from '../language.js';
import { type Channel, type Server, useServer } from '../server.js';
import { type Option, Select, TextField, type Values } from './forms.js';
import { placeName } from './names.js';
import { discordRoleOptions, PersonPicker } from './pickers.js';

export const scopeName = (server: Server, { kind, id }: Scope): string =>
  kind === 'server' ? t('The whole server', 'Hele serveren') : placeName(server, id);

/** These channels, and the categories and server around them where the person is admin. A value is the scope's id. */
export function scopeOptions(server: Server, channels: readonly Channel[]): Option[] {
  const { id, serverWide, categories } = server.view;
  const around = categories.filter(
    ({ id, role }) => atLeast(role, 'admin') && channels.some(({ categoryId }) => categoryId === id),
  );
  const grouped = (group: string) => (channels.length > 1 ? group : undefined);
  return [
    ...(serverWide && channels.length ? [{ value: id, label: scopeName(server, { kind: 'server', id }) }] : []),
    ...around.map(({ id, name }) => {
      return { value: id, label: t(`All of ${name}`, `Hele ${name}`), group: grouped(t('Categories', 'Kategorier')) };
    }),
    ...channels.map(({ id, name }) => ({ value: id, label: `#${name}`, group: grouped(t('Channels', 'Kanaler')) })),
  ];
}

/** Actions name a scope from where they are called. This is the kind to name, and a channel to call from. */
export function callSiteFor(server: Server, action: string, scopeId?: string): { scope: ScopeKind; from: Channel } {
  const channels = server.channelsFor(action);
  const from = channels.find(({ id, categoryId }) => [server.view.id, categoryId, id].includes(scopeId ?? ''));
  if (!from) throw new Error(t('You do not administer that place.', 'Du administrerer ikke det stedet.'));
  if (scopeId === server.view.id) return { scope: 'server', from };
  return { scope: scopeId === from.id ? 'channel' : 'category', from };
}

/** Calls an action for the scope whose id is `where`. */
export function actIn(server: Server, action: string, { where, ...input }: Values): Promise<void> {
  const { scope, from } = callSiteFor(server, action, where);
  return server.act(action, { ...input, scope }, from);
}

/** A temporary admin touches no mappings or rules. */
export const ruledChannels = (server: Server): Channel[] =>
  server.channelsFor('roles.rule').filter(({ temporary }) => !temporary);

/** Whether to offer the removal of a mapping or rule. The gate has the last word. */
export function canUndo(server: Server, { scope, authority }: Signed): boolean {
  const own = server.anywhere('owner:admins') ? 'owner' : server.view.serverWide ? 'server admin' : 'channel admin';
  const isAdministered = scopeOptions(server, ruledChannels(server)).some(({ value }) => value === scope.id);
  return isAdministered && AUTHORITIES.indexOf(own) >= AUTHORITIES.indexOf(authority);
}

export const WhereField = ({
  channels,
  onPick,
  value,
}: {
  channels: Channel[];
  value?: string;
  onPick?(id: string): void;
}) => (
  <Select
    name="where"
    label={t('Where', 'Hvor')}
    options={scopeOptions(useServer(), channels)}
    value={value ?? channels[0]?.id}
    onPick={onPick}
  />
);

/** The fields `role` and `where`. Only an owner is offered admin of the whole server. */
export function RoleAndWhere({ channels, role = 'contributor' }: { channels: Channel[]; role?: Role }) {
  const server = useServer();
  const [where, setWhere] = useState(channels[0]?.id);
  const highest = where === server.view.id && !server.anywhere('owner:admins') ? 'contributor' : 'admin';
  return (
    <>
      <fieldset class="roles">
        <legend>{t('Role', 'Rolle')}</legend>
        {ROLES.filter((each) => atLeast(highest, each)).map((each) => (
          <label key={each} class={each}>
            <input required type="radio" name="role" value={each} defaultChecked={each === role} />
            {roleName(each)}
          </label>
        ))}
      </fieldset>
      <WhereField channels={channels} value={where} onPick={setWhere} />
    </>
  );
}

export const UntilField = () => (
  <TextField
    name="until"
    label={t('For how long', 'Hvor lenge')}
    placeholder={t('Until it is changed', 'Til det endres')}
    hint={t('Or such as “2 hours”, “1 week” or “friday”.', 'Eller for eksempel «2 timer», «1 uke» eller «fredag».')}
  />
);

/** The field `who`: a person or a Discord role. */
export function SubjectFields() {
  const [who, setWho] = useState('');
  const group = t('Everyone with a Discord role', 'Alle med en Discord-rolle');
  const roles = discordRoleOptions(useServer()).map((option) => ({ ...option, group }));
  return (
    <>
      <Select
        name={who ? 'who' : undefined}
        label={t('Who', 'Hvem')}
        options={[{ value: '', label: t('One person', 'Én person') }, ...roles]}
        value={who}
        onPick={setWho}
      />
      {!who && <PersonPicker required name="who" />}
    </>
  );
}
