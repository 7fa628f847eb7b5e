import type { ReactNode } from 'react';

/** A row of a form. The control carries its own name for screen readers. */
export const Field = ({ label, children }: { label: string; children: ReactNode }) => (
  <div className="form-row">
    <span aria-hidden="true">{label}</span>
    {children}
  </div>
);

interface TextProps {
  label: string;
  value: string;
  placeholder: string;
  onChange(value: string): void;
}

export const TextField = ({ label, value, placeholder, onChange }: TextProps) => (
  <Field label={label}>
    <input
      type="text"
      aria-label={label}
      maxLength={60}
      spellCheck={false}
      placeholder={placeholder}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  </Field>
);
