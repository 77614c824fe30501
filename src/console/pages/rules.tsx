import { useState } from 'preact/hooks';
import type { Mapping } from '../../access/policy.js';
import { ROLES } from '../../access/roles.js';
import type { Answers } from '../answers.js';
import { roleName, t } from '../language.js';
import { FormButton } from '../parts/dialog.js';
import { Button, Select, type Values } from '../parts/forms.js';
import {
  actIn,
  canUndo,
  RoleAndWhere,
  ruledChannels,
  SubjectFields,
  scopeName,
  scopeOptions,
  WhereField,
} from '../parts/granting.js';
import { Card, Page } from '../parts/layout.js';
import { DiscordRoleName, PersonName, RoleBadge } from '../parts/names.js';
import { discordRoleOptions, PersonPicker } from '../parts/pickers.js';
import { RuleRow } from '../parts/rule-row.js';
import { Empty, Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';

type Policy = Answers['roles.policy'];

function MappingRow({ mapping }: { mapping: Mapping }) {
  const server = useServer();
  const { discordRoleId, role, scope, by } = mapping;
  const remove = () => actIn(server, 'roles.unmap', { discordRole: `<@&${discordRoleId}>`, where: scope.id });
  return (
    <li>
      <div>
        <span class="mention">
          <DiscordRoleName id={discordRoleId} />
        </span>{' '}
        {t('gives', 'gir')} <RoleBadge role={role} />
        <small>
          {scopeName(server, scope)} · <PersonName id={by} />
        </small>
      </div>
      {canUndo(server, mapping) && <Button label={t('Remove', 'Fjern')} look="quiet" onPress={remove} />}
    </li>
  );
}

function Mappings({ mappings }: Policy) {
  const server = useServer();
  const channels = ruledChannels(server);
  const add = (
    <FormButton
      label={t('Add a mapping', 'Ny kobling')}
      icon="plus"
      submit={t('Save', 'Lagre')}
      onSubmit={(values) => actIn(server, 'roles.map', values)}
    >
      <Select
        required
        name="discordRole"
        label={t('Discord role', 'Discord-rolle')}
        options={discordRoleOptions(server)}
      />
      <RoleAndWhere channels={channels} />
    </FormButton>
  );
  return (
    <Card
      title={t('Mappings', 'Koblinger')}
      about={t(
        'Everyone with a Discord role gets a role with the bot.',
        'Alle med en Discord-rolle får en rolle hos boten.',
      )}
      tools={channels.length > 0 && add}
    >
      <ul class="rows">
        {mappings.map((mapping) => (
          <MappingRow key={`${mapping.discordRoleId} ${mapping.scope.kind} ${mapping.scope.id}`} mapping={mapping} />
        ))}
      </ul>
      {!mappings.length && (
        <Empty icon="person" title={t('No Discord role is mapped', 'Ingen Discord-rolle er koblet')} />
      )}
    </Card>
  );
}

function RuleFields({ targets }: Pick<Policy, 'targets'>) {
  const server = useServer();
  const [kind, setKind] = useState('allow');
  const kinds = [
    { value: 'allow', label: t('Allow', 'Tillat') },
    { value: 'deny', label: t('Deny', 'Nekt') },
    { value: 'require', label: t('Require', 'Krev') },
    { value: 'block', label: t('Block a person', 'Blokker en person') },
  ];
  const listed = (group: string, names: string[]) => names.map((value) => ({ value, label: value, group }));
  const unlocked = (needs: typeof targets.actions) =>
    needs.filter(({ locked }) => !locked).map(({ action, permission }) => action ?? permission);
  const actions = unlocked(targets.actions);
  const skills = targets.skills.filter(
    (skill) => kind !== 'allow' && actions.some((name) => name.startsWith(`${skill}.`)),
  );
  const whats = [
    ...listed(t('Permissions', 'Tillatelser'), unlocked(targets.permissions)),
    ...listed(t('Skills', 'Ferdigheter'), skills),
    ...listed(t('Actions', 'Handlinger'), actions),
  ];
  const requirements = [
    ...ROLES.map((role) => ({ value: role, label: roleName(role), group: t('At least the role', 'Minst rollen') })),
    ...discordRoleOptions(server).map((option) => ({ ...option, group: t('The Discord role', 'Discord-rollen') })),
  ];
  return (
    <>
      <Select name="kind" label={t('Kind', 'Type')} options={kinds} value={kind} onPick={setKind} />
      {kind === 'block' && <PersonPicker required name="user" />}
      {kind === 'require' && (
        <Select name="who" label={t('Requirement', 'Krav')} options={requirements} value="contributor" />
      )}
      {(kind === 'allow' || kind === 'deny') && <SubjectFields />}
      {kind !== 'block' && <Select name="target" label={t('What', 'Hva')} options={whats} />}
      <WhereField channels={ruledChannels(server)} />
    </>
  );
}

function RuleList({ rules, targets }: Policy) {
  const server = useServer();
  const channels = ruledChannels(server);
  const add = (values: Values) => actIn(server, values.kind === 'block' ? 'roles.block' : 'roles.rule', values);
  const reset = t('Reset', 'Tilbakestill');
  const resettable = scopeOptions(server, channels).filter(({ value }) =>
    rules.some((rule) => rule.scope.id === value && canUndo(server, rule)),
  );
  const tools = (
    <>
      {resettable.length > 0 && (
        <FormButton
          danger
          label={reset}
          look="quiet"
          submit={reset}
          onSubmit={(values) => actIn(server, 'roles.reset', values)}
        >
          <p>
            {t(
              'Removes the rules of one place. Roles and mappings stay.',
              'Fjerner reglene på ett sted. Roller og koblinger blir stående.',
            )}
          </p>
          <Select name="where" label={t('Where', 'Hvor')} options={resettable} />
        </FormButton>
      )}
      <FormButton label={t('Add a rule', 'Ny regel')} icon="plus" submit={t('Save', 'Lagre')} onSubmit={add}>
        <RuleFields targets={targets} />
      </FormButton>
    </>
  );
  return (
    <Card
      title={t('Rules', 'Regler')}
      about={t(
        'A deny always wins, and a channel cannot loosen what the server requires.',
        'Nekt vinner alltid, og en kanal kan ikke lempe på det serveren krever.',
      )}
      tools={channels.length > 0 && tools}
    >
      <ul class="rows">
        {rules.map((rule) => (
          <RuleRow key={rule.number} rule={rule} />
        ))}
      </ul>
      {!rules.length && (
        <Empty icon="rules" title={t('No rules: roles alone decide', 'Ingen regler: rollene avgjør alene')} />
      )}
    </Card>
  );
}

export const Rules = () => (
  <Page
    title={t('Mappings and rules', 'Koblinger og regler')}
    about={t('Give roles to many at once, and make exceptions.', 'Gi roller til mange på én gang, og gjør unntak.')}
  >
    <Loaded from={useRead('roles.policy')}>
      {(policy) => (
        <>
          <Mappings {...policy} />
          <RuleList {...policy} />
        </>
      )}
    </Loaded>
  </Page>
);
