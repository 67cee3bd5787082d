import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { explainError } from "../../react/explainError.ts";

type FieldProps = {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  hint?: ReactNode;
  error?: unknown;
  action?: ReactNode;
};

/** Preact's `useId` restarts when Next renders the root again, which would give two fields the same id. */
let fieldsMade = 0;

export function Field({ label, value, onChange, placeholder, hint, error, action }: FieldProps): ReactNode {
  const [id] = useState(() => `field-${++fieldsMade}`);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="field-line">
        <input
          id={id}
          value={value}
          onChange={(event) => onChange(event.target.value)}
          placeholder={placeholder}
          aria-invalid={!!error}
          aria-describedby={`${id}-note`}
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
        />
        {action}
      </div>
      <p id={`${id}-note`} className={error ? "field-note error" : "field-note"} aria-live="polite">
        {error ? explainError(error) : hint}
      </p>
    </div>
  );
}

type LookUpProps = Pick<FieldProps, "label" | "placeholder" | "hint"> & {
  button: string;
  initial?: string;
  onSubmit(value: string): Promise<ReactNode>;
};

/** One field and a button. Whatever `onSubmit` returns or throws is shown under the field. */
export function LookUp({ button, initial = "", onSubmit, hint, ...field }: LookUpProps): ReactNode {
  const [value, setValue] = useState(initial);
  const { mutate, data, error, isPending, reset } = useMutation({ mutationFn: onSubmit });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (value.trim()) mutate(value.trim());
      }}
    >
      <Field
        {...field}
        value={value}
        onChange={(next) => {
          setValue(next);
          reset();
        }}
        error={error}
        hint={isPending ? "Looking…" : (data ?? hint)}
        action={
          <button type="submit" className="quiet">
            {button}
          </button>
        }
      />
    </form>
  );
}
