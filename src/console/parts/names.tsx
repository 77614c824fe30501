import { useContext } from 'preact/hooks';
import type { Role } from '../../access/roles.js';
import { roleName, t } from '../language.js';
import { useName } from '../people.js';
import { type Server, ServerContext, useServer } from '../server.js';

const Name = ({ name }: { name?: string }) => <bdi aria-busy={name === undefined}>{name ?? '…'}</bdi>;

const Member = ({ id }: { id: string }) => <Name name={useName(useServer().names, id)} />;

/** Outside a server there is nobody to ask for a name. */
export const PersonName = ({ id }: { id: string }) =>
  useContext(ServerContext) ? <Member id={id} /> : <bdi>{id}</bdi>;

export function placeName(server: Server | undefined, id: string): string {
  const channel = server?.channel(id);
  if (channel) return `#${channel.name}`;
  return server?.view.categories.find((each) => each.id === id)?.name ?? t('another channel', 'en annen kanal');
}

export const PlaceName = ({ id }: { id: string }) => <bdi>{placeName(useContext(ServerContext), id)}</bdi>;

export function DiscordRoleName({ id }: { id: string }) {
  const name = useContext(ServerContext)?.view.discordRoles.find((role) => role.id === id)?.name ?? id;
  return <bdi>@{name.replace(/^@/, '')}</bdi>;
}

export const RoleBadge = ({ role }: { role: Role }) => <span class={`badge ${role}`}>{roleName(role)}</span>;

export function Avatar({ id, name }: { id: string; name?: string }) {
  const hue = [...id].reduce((sum, letter) => (sum * 7 + letter.charCodeAt(0) * 137) % 360, 0);
  return (
    <span class="person" title={name}>
      <span class="avatar" style={{ '--hue': String(hue) }} aria-hidden="true">
        {name && (/\p{L}/u.exec(name)?.[0].toUpperCase() ?? '?')}
      </span>
      <Name name={name} />
    </span>
  );
}

export const Person = ({ id }: { id: string }) => <Avatar id={id} name={useName(useServer().names, id)} />;
