import logo from '../assets/logo.svg';
import { chosenLanguage, language, t } from '../language.js';
import { remembered, useStore } from '../store.js';
import { Select } from './forms.js';

const THEMES = ['light', 'dark'] as const;
const theme = remembered('portner-theme', THEMES);

function applyTheme(): void {
  document.documentElement.dataset.theme = theme.value ?? 'auto';
}
applyTheme();
theme.listen(applyTheme);

export const Brand = () => (
  <span class="brand">
    <img src={logo} alt="" />
    Portner
  </span>
);

export const Preferences = () => (
  <div class="preferences">
    <Select
      bare
      label={t('Language', 'Språk')}
      options={[
        { value: 'en', label: 'English' },
        { value: 'nb', label: 'Norsk' },
      ]}
      value={language()}
      onPick={(value) => chosenLanguage.set(value === 'nb' ? 'nb' : 'en')}
    />
    <Select
      bare
      label={t('Theme', 'Tema')}
      options={[
        { value: '', label: 'Auto' },
        { value: 'light', label: t('Light', 'Lyst') },
        { value: 'dark', label: t('Dark', 'Mørkt') },
      ]}
      value={useStore(theme)}
      onPick={(value) => theme.set(THEMES.find((each) => each === value))}
    />
  </div>
);
