import { useState } from "react";

/** Keeps a value in the page's query string, so that the view can be shared and survives a reload. */
export function useSearchParam(name: string): [value: string, set: (value: string) => void] {
  const [value, setValue] = useState(() => new URLSearchParams(location.search).get(name)?.trim() ?? "");
  function set(next: string): void {
    const url = new URL(location.href);
    if (next) url.searchParams.set(name, next);
    else url.searchParams.delete(name);
    history.replaceState(history.state, "", url);
    setValue(next);
  }
  return [value, set];
}
