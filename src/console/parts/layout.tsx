import type { ComponentChildren } from 'preact';
import { t } from '../language.js';
import { Icon } from './icon.js';

interface Titled {
  title: string;
  about?: string;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export const Page = ({ title, about, tools, children }: Titled) => (
  <>
    <header class="heading">
      <div>
        <h1>{title}</h1>
        <p>{about}</p>
      </div>
      <div class="tools">{tools}</div>
    </header>
    {children}
  </>
);

export const Card = ({ title, about, tools, children }: Partial<Titled>) => (
  <section class="card" aria-label={title}>
    {title && (
      <header class="heading">
        <div>
          <h2>{title}</h2>
          {about && <p>{about}</p>}
        </div>
        <div class="tools">{tools}</div>
      </header>
    )}
    {children}
  </section>
);

/** On a phone each row becomes a small card. */
export const Table = ({ headings, children }: { headings: string[]; children: ComponentChildren }) => (
  <table class="table">
    <thead>
      <tr>
        {headings.map((heading) => (
          <th key={heading}>{heading}</th>
        ))}
      </tr>
    </thead>
    <tbody>{children}</tbody>
  </table>
);

export const Stat = ({ label, value, note }: { label: string; value: ComponentChildren; note?: string }) => (
  <div class="card stat">
    <span>{label}</span>
    <strong>{value}</strong>
    {note && <small>{note}</small>}
  </div>
);

/** `page` counts from 1. Where the number of `pages` is unknown, `more` says whether one follows. */
export function Pager(props: { page: number; pages?: number; more?: boolean; onPage(page: number): void }) {
  const { page, pages, more = page < (pages ?? 0), onPage } = props;
  if (page === 1 && !more) return null;
  return (
    <nav class="pager" aria-label={t('Pages', 'Sider')}>
      <button type="button" disabled={page === 1} onClick={() => onPage(page - 1)}>
        <Icon name="back" />
        {t('Previous', 'Forrige')}
      </button>
      <span>
        {pages ? t(`Page ${page} of ${pages}`, `Side ${page} av ${pages}`) : t(`Page ${page}`, `Side ${page}`)}
      </span>
      <button type="button" disabled={!more} onClick={() => onPage(page + 1)}>
        {t('Next', 'Neste')}
        <Icon name="forward" />
      </button>
    </nav>
  );
}
