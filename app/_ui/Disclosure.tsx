import { type ReactNode, useState } from "react";

/** A `details` element whose content is rendered only while it is open. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && <div className="disclosed">{children}</div>}
    </details>
  );
}

/** The first items of a list that strangers can make long, and a button for more. */
export function useFirst<T>(items: readonly T[], step: number): [shown: T[], more: ReactNode] {
  const [count, setCount] = useState(step);
  const more = items.length > count && (
    <button type="button" className="link" onClick={() => setCount(count + step)}>
      Show more ({items.length - count} hidden)
    </button>
  );
  return [items.slice(0, count), more];
}
