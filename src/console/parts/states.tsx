import type { ComponentChildren } from 'preact';
import { ApiError, reloadAll } from '../api.js';
import { t } from '../language.js';
import type { Loading } from '../load.js';
import { messageOf } from '../messages.js';
import { Icon, type IconName } from './icon.js';
import { Markup } from './markup.js';

export const Empty = ({ icon, title, children }: { icon: IconName; title: string; children?: ComponentChildren }) => (
  <div class="empty">
    <Icon name={icon} />
    <strong>{title}</strong>
    {children}
  </div>
);

const Failure = ({ error, busy }: Loading<unknown>) => (
  <div role="alert" aria-busy={busy}>
    <Empty icon="warning" title={t('This could not be loaded', 'Dette kunne ikke lastes')}>
      <Markup text={messageOf(error)} />
      {error instanceof ApiError && error.requestId && <code>{error.requestId}</code>}
      <button type="button" onClick={reloadAll}>
        {t('Try again', 'Prøv igjen')}
      </button>
    </Empty>
  </div>
);

/** Draws data once it is there, and until then that it is loading or why it failed. */
export function Loaded<T>({ from, children }: { from: Loading<T>; children(data: T): ComponentChildren }) {
  if (from.error) return <Failure {...from} />;
  if (from.data === undefined) {
    return <div class="skeleton" role="status" aria-busy="true" aria-label={t('Loading', 'Laster')} />;
  }
  return (
    <div class={from.stale ? 'loaded stale' : 'loaded'} aria-busy={from.busy}>
      {children(from.data)}
    </div>
  );
}
