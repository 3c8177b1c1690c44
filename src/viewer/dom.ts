// Small helpers for the document. Text only ever enters it as text, never as HTML.

export function find<Found extends HTMLElement = HTMLElement>(selector: string) {
  return document.querySelector(selector) as Found;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

export function save(name: string, blob: Blob) {
  const link = Object.assign(create("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  // Some browsers fetch the link only after asking the user.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
