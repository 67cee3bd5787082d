// What the page shows. Everything goes in as text, since names come from configs, chains and wallets.
import type { StepView } from "../protocol.ts";

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function button(label: string, onclick: () => void, className = ""): HTMLElement {
  return Object.assign(element("button", className, label), { onclick });
}

export function showCard(title: string, className: string, ...content: Node[]): void {
  byId("card").replaceChildren(element("h2", className, title), ...content);
}

export function showStep({ title, details, facts }: StepView, ...buttons: Node[]): void {
  showCard(
    title,
    "",
    ...(details.length ? [element("ul", "", ...details.map((line) => element("li", "", line)))] : []),
    element(
      "dl",
      "",
      ...facts.flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)]),
    ),
    element("div", "buttons", ...buttons),
  );
}

/** Takes the place of the buttons, so that nothing is pressed twice. */
export function showStatus(status: string): void {
  document.querySelector(".buttons")?.replaceChildren(element("strong", "", status));
}

export function showSaid(said: string): void {
  byId("log").hidden = false;
  byId("said").append(`${said}\n`);
}
