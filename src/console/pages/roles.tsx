import { useMemo, useState } from 'preact/hooks';
import { formatNumber, t } from '../language.js';
import { useSettled } from '../load.js';
import { FormButton, FormDialog } from '../parts/dialog.js';
import { SearchField, Select } from '../parts/forms.js';
import { actIn, RoleAndWhere, scopeOptions, UntilField } from '../parts/granting.js';
import { Icon } from '../parts/icon.js';
import { Card, Page, Pager } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { RoleBadge } from '../parts/names.js';
import { PersonPicker } from '../parts/pickers.js';
import { Empty, Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';
import { type GridCell, RoleGrid } from './role-grid.js';

const removals = () => ({
  channel: t('Inherit again', 'Arv igjen'),
  category: t('Remove in the category', 'Fjern i kategorien'),
  server: t('Remove server-wide', 'Fjern på hele serveren'),
});

function Editor({ gridCell: { person, channel, cell }, onClose }: { gridCell: GridCell; onClose(): void }) {
  const server = useServer();
  const user = person.id;
  const source = useRead('roles.check', { user }, channel).data?.source;
  const { assignedIn: scope } = cell;
  const where = scope && { channel: channel.id, category: channel.categoryId, server: server.view.id }[scope];
  const removable = scope && scopeOptions(server, [channel]).some(({ value }) => value === where);
  const remove = () => server.act('roles.unset', { user, scope }, channel).then(onClose);
  return (
    <FormDialog
      title={t(`${person.name} in #${channel.name}`, `${person.name} i #${channel.name}`)}
      submit={t('Save', 'Lagre')}
      onSubmit={(values) => actIn(server, 'roles.promote', { ...values, user })}
      onClose={onClose}
      other={removable ? { label: removals()[scope], onPress: remove } : undefined}
    >
      <p class="standing">
        <RoleBadge role={cell.role} /> <small>{source && <Markup text={source} />}</small>
      </p>
      <RoleAndWhere channels={[channel]} role={cell.role} />
      <UntilField />
    </FormDialog>
  );
}

const Legend = () => (
  <p class="legend">
    <span class="cell contributor">{t('Assigned here', 'Tildelt her')}</span>
    <span class="cell contributor inherited">{t('Inherited', 'Arvet')}</span>
    <span class="cell contributor">
      {t('Expires', 'Utløper')}
      <Icon name="clock" />
    </span>
    <small>{t('Search to find someone with no assignment.', 'Søk for å finne noen uten tildeling.')}</small>
  </p>
);

export function Roles() {
  const server = useServer();
  const [filter, setFilter] = useState({ typed: '', page: 1 });
  const [category, setCategory] = useState('');
  const [editing, setEditing] = useState<GridCell>();
  const search = useSettled(filter.typed);
  const grid = useRead('roles.grid', { search, page: filter.page });
  const all = server.channelsFor('roles.grid');

  // Thousands of cells are not drawn again for a key press or an opened editor.
  const table = useMemo(() => {
    const channels = server.channelsFor('roles.grid').filter(({ categoryId }) => !category || categoryId === category);
    const people = grid.data?.people ?? [];
    if (!people.length) return <Empty icon="search" title={t('Nobody found', 'Fant ingen')} />;
    return <RoleGrid people={people} channels={channels} onEdit={setEditing} />;
  }, [server, grid.data, category]);

  const categories = server.view.categories.map(({ id, name }) => ({ value: id, label: name }));
  const give = t('Give a role', 'Gi en rolle');
  const total = grid.data && formatNumber(grid.data.total);
  return (
    <Page
      title={t('Roles', 'Roller')}
      about={t(
        'Who is what, channel by channel. Pick a cell to change it.',
        'Hvem som er hva, kanal for kanal. Velg en rute for å endre den.',
      )}
      tools={
        <FormButton
          label={give}
          icon="plus"
          look="primary"
          submit={t('Save', 'Lagre')}
          onSubmit={(values) => actIn(server, 'roles.promote', values)}
        >
          <PersonPicker required name="user" />
          <RoleAndWhere channels={all} />
          <UntilField />
        </FormButton>
      }
    >
      <Card
        title={t('People', 'Personer') + (total ? ` · ${total}` : '')}
        tools={
          <>
            <SearchField label={t('Find a person', 'Finn person')} onText={(typed) => setFilter({ typed, page: 1 })} />
            {categories.length > 0 && all.length > 1 && (
              <Select
                bare
                label={t('Category', 'Kategori')}
                options={[{ value: '', label: t('All channels', 'Alle kanaler') }, ...categories]}
                value={category}
                onPick={setCategory}
              />
            )}
          </>
        }
      >
        <Loaded from={grid}>
          {({ page, pages }) => (
            <>
              {table}
              <Legend />
              <Pager page={page} pages={pages} onPage={(page) => setFilter({ ...filter, page })} />
            </>
          )}
        </Loaded>
      </Card>
      {editing && <Editor gridCell={editing} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
