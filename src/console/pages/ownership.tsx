import type { Answers } from '../answers.js';
import { formatMoment, t } from '../language.js';
import { FormButton } from '../parts/dialog.js';
import { Button, Switch, type Values } from '../parts/forms.js';
import { UntilField } from '../parts/granting.js';
import { Card, Page } from '../parts/layout.js';
import { DiscordRoleName, Person } from '../parts/names.js';
import { PersonPicker } from '../parts/pickers.js';
import { Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';

function ServerAdmins({ serverAdmins, mappings, usesDiscordPermissions }: Answers['roles.policy']) {
  const server = useServer();
  const remove = (action: string, input: Values) => (
    <Button
      label={t('Remove', 'Fjern')}
      look="quiet"
      onPress={() => server.act(action, { ...input, scope: 'server' })}
    />
  );
  const appoint = (values: Values) => server.act('roles.promote', { ...values, role: 'admin', scope: 'server' });
  const powers = t('Discord permissions give roles', 'Discord-tillatelser gir roller');
  return (
    <Card
      title={t('Server admins', 'Serveradmins')}
      about={t('They are admin in every channel that they can see.', 'De er admin i alle kanaler de kan se.')}
      tools={
        <FormButton
          label={t('Add a server admin', 'Ny serveradmin')}
          icon="plus"
          submit={t('Save', 'Lagre')}
          onSubmit={appoint}
        >
          <PersonPicker required name="user" />
          <UntilField />
        </FormButton>
      }
    >
      <ul class="rows">
        {serverAdmins.map(({ userId, expiresAt }) => (
          <li key={`${userId} ${expiresAt}`}>
            <div>
              <Person id={userId} />{' '}
              {expiresAt && (
                <span class="badge">{t(`Until ${formatMoment(expiresAt)}`, `Til ${formatMoment(expiresAt)}`)}</span>
              )}
            </div>
            {remove('roles.unset', { user: userId })}
          </li>
        ))}
        {mappings
          .filter(({ role, scope }) => role === 'admin' && scope.kind === 'server')
          .map(({ discordRoleId: id }) => (
            <li key={id}>
              <div class="mention">
                <DiscordRoleName id={id} />
              </div>
              {remove('roles.unmap', { discordRole: `<@&${id}>` })}
            </li>
          ))}
        <li>
          <div>
            {powers}
            <small>
              {t(
                'Administrator and Manage Server give admin. Manage Channels and Manage Roles give contributor.',
                'Administrator og Administrer server gir admin. Administrer kanaler og Administrer roller gir bidragsyter.',
              )}
            </small>
          </div>
          <Switch
            label={powers}
            on={usesDiscordPermissions}
            onToggle={(on) => server.act('roles.powers', { state: on ? 'on' : 'off' })}
          />
        </li>
      </ul>
    </Card>
  );
}

export function Ownership() {
  const server = useServer();
  const { ownerId } = server.view;
  return (
    <Page title={t('Ownership', 'Eierskap')} about={t('What only an owner decides.', 'Det bare en eier bestemmer.')}>
      <Card title={t('Owner', 'Eier')} about={t('A server has exactly one.', 'En server har nøyaktig én.')}>
        <ul class="rows">
          <li>
            <div>{ownerId && <Person id={ownerId} />}</div>
            <FormButton
              danger
              label={t('Transfer ownership', 'Overfør eierskapet')}
              submit={t('Transfer', 'Overfør')}
              onSubmit={(values) => server.act('roles.transfer', values)}
            >
              <p>
                {t(
                  'Only the new owner can give it back. Nothing changes in Discord.',
                  'Bare den nye eieren kan gi det tilbake. Ingenting endres i Discord.',
                )}
              </p>
              <PersonPicker required name="user" label={t('New owner', 'Ny eier')} />
            </FormButton>
          </li>
        </ul>
      </Card>
      <Loaded from={useRead('roles.policy')}>{(policy) => <ServerAdmins {...policy} />}</Loaded>
    </Page>
  );
}
