import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../language.js';
import { notice, question } from '../messages.js';
import { useStore } from '../store.js';
import { Button, type ButtonLook, Form, type FormProps } from './forms.js';
import { Icon } from './icon.js';
import { Markup } from './markup.js';

interface DialogProps {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

/** The browser's own, which holds the focus, closes on Escape and gives the focus back. */
export function Dialog({ title, onClose, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // The browser starts at the first of a row of choices, not at the chosen one.
    if (document.activeElement?.matches('[type=radio]')) dialog?.querySelector<HTMLElement>('input:checked')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={ref} aria-label={title} onCancel={onClose}>
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}

type FormDialogProps = Omit<DialogProps, 'children'> & FormProps;

export const FormDialog = ({ title, onClose, onSubmit, ...form }: FormDialogProps) => (
  <Dialog title={title} onClose={onClose}>
    <Form {...form} onCancel={onClose} onSubmit={(values) => onSubmit(values).then(onClose)} />
  </Dialog>
);

/** A button that opens a form. */
export function FormButton({ label, icon, look, title = label, ...form }: ButtonLook & FormProps & { title?: string }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button label={label} icon={icon} look={look} onPress={() => setOpen(true)} />
      {open && <FormDialog {...form} title={title} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The question that waits for Confirm, and the last thing that happened. */
export function Messages() {
  const [asked, shown] = [useStore(question), useStore(notice)];
  return (
    <>
      {asked && (
        <FormDialog
          title={t('Are you sure?', 'Er du sikker?')}
          submit={t('Confirm', 'Bekreft')}
          danger={asked.danger}
          onSubmit={async () => asked.answer(true)}
          onClose={() => asked.answer(false)}
        >
          <Markup text={asked.text} />
        </FormDialog>
      )}
      <div class="toasts" aria-live="polite">
        {shown && (
          <div class={shown.bad ? 'toast bad' : 'toast'}>
            <Icon name={shown.bad ? 'warning' : 'yes'} />
            <Markup text={shown.text} />
            {shown.undo && <Button label={t('Undo', 'Angre')} onPress={shown.undo} />}
            <button type="button" class="quiet" aria-label={t('Close', 'Lukk')} onClick={() => notice.set(undefined)}>
              <Icon name="no" />
            </button>
          </div>
        )}
      </div>
    </>
  );
}
