import type { TargetedEvent, TargetedFocusEvent, TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { atLeast } from '../../access/roles.js';
import type { Cell, GridRow } from '../answers.js';
import { formatMoment, roleName, t } from '../language.js';
import { Icon } from '../parts/icon.js';
import { Avatar } from '../parts/names.js';
import { type Channel, useServer } from '../server.js';

export interface GridCell {
  person: GridRow;
  channel: Channel;
  cell: Cell;
}

const STEPS: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Arrow keys move to the next cell that can be changed. */
function moveFocus(event: TargetedKeyboardEvent<HTMLTableElement>): void {
  const step = STEPS[event.key];
  const from = document.activeElement?.closest('td');
  const row = from?.closest('tr');
  if (!step || !from || !row) return;
  event.preventDefault();
  for (let distance = 1; ; distance++) {
    const cell =
      event.currentTarget.rows[row.rowIndex + step[0] * distance]?.cells[from.cellIndex + step[1] * distance];
    const button = cell?.querySelector('button');
    button?.focus();
    if (button || !cell) return;
  }
}

/** The whole grid is one stop for Tab: the cell that last had the focus. */
function keepTabStop({ currentTarget: table, target }: TargetedFocusEvent<HTMLTableElement>): void {
  if (!(target instanceof HTMLButtonElement)) return;
  for (const stop of table.querySelectorAll<HTMLElement>('button[tabindex="0"]')) stop.tabIndex = -1;
  target.tabIndex = 0;
}

function describe({ person, channel, cell: { role, inherited, expiresAt } }: GridCell): string {
  const until = expiresAt && formatMoment(expiresAt);
  const marks = [inherited && t('inherited', 'arvet'), until && t(`until ${until}`, `til ${until}`)].filter(Boolean);
  return [`${person.name}, #${channel.name}: ${roleName(role)}`, ...marks].join(', ');
}

/** An owner's or a server admin's role is not changed channel by channel. */
const isEditable = ({ serverRole }: GridRow) => !atLeast(serverRole, 'admin');

interface Props {
  people: GridRow[];
  channels: Channel[];
  onEdit(gridCell: GridCell): void;
}

/** More than a screen holds. The rest are drawn as they are scrolled to, which keeps a large server quick. */
const COLUMNS_AT_A_TIME = 20;

export function RoleGrid({ people, channels: all, onEdit }: Props) {
  const [columns, setColumns] = useState(COLUMNS_AT_A_TIME);
  const channels = all.slice(0, columns);
  const drawAhead = ({ currentTarget: { scrollLeft, clientWidth, scrollWidth } }: TargetedEvent<HTMLDivElement>) => {
    if (columns < all.length && scrollLeft + 1.5 * clientWidth > scrollWidth) setColumns(columns + COLUMNS_AT_A_TIME);
  };
  const { categories } = useServer().view;
  const firstEditable = people.find(isEditable);
  const cellOf = (person: GridRow, channel: Channel) => {
    const cell = person.roles[channel.id];
    if (!cell) return null;
    const gridCell = { person, channel, cell };
    const [look, label] = [`cell ${cell.role}${cell.inherited ? ' inherited' : ''}`, describe(gridCell)];
    const content = [roleName(cell.role), cell.expiresAt && <Icon name="clock" />];
    if (!isEditable(person)) {
      return (
        <span class={look} title={label}>
          {content}
        </span>
      );
    }
    const tabIndex = person === firstEditable && channel === channels[0] ? 0 : -1;
    return (
      <button
        type="button"
        class={look}
        title={label}
        aria-label={label}
        tabIndex={tabIndex}
        onClick={() => onEdit(gridCell)}
      >
        {content}
      </button>
    );
  };
  return (
    <div class="scroller" onScroll={drawAhead}>
      <table class="role-grid" onKeyDown={moveFocus} onFocusIn={keepTabStop}>
        <thead>
          <tr>
            <th scope="col">Person</th>
            {channels.map(({ id, name, categoryId }) => (
              <th key={id} scope="col" title={name}>
                <small>{categories.find((each) => each.id === categoryId)?.name}</small>#{name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {people.map((person) => (
            <tr key={person.id}>
              <th scope="row">
                <Avatar {...person} />
                {!person.present && <small>{t('not in the server', 'ikke på serveren')}</small>}
              </th>
              {channels.map((channel) => (
                <td key={channel.id}>{cellOf(person, channel)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
