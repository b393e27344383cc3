// The script inside the resolution view. It shows the markup that the extension sends, which is
// escaped already, and handles links, folding and highlighting.

import type { FromView, ToView } from "../src/resolution/messages";

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const extension = acquireVsCodeApi();
let serial = 0;

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  const main = document.querySelector("main");
  if (main !== null) main.innerHTML = data.markup;
  serial = data.serial;
});

document.addEventListener("click", (event) => {
  followLink(event);
  const button = closest(event, "[data-fold]");
  for (const branch of button?.closest(".search")?.querySelectorAll("details") ?? []) {
    branch.open = button?.getAttribute("data-fold") === "open";
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter") followLink(event);
});

// Pointing at a node dims whatever shares no variable with it.
document.addEventListener("mouseover", (event) => {
  const names = variablesOf(closest(event, "[data-variables]"));
  for (const node of document.querySelectorAll("[data-variables]")) {
    node.classList.toggle("dimmed", names.length > 0 && !variablesOf(node).some((name) => names.includes(name)));
  }
});

extension.postMessage({ kind: "ready" });

function followLink(event: Event): void {
  const link = closest(event, "[data-link]");
  if (link === null) return;
  // Otherwise a link in a branch's row would also fold the branch.
  event.preventDefault();
  extension.postMessage({ kind: "follow", link: Number(link.getAttribute("data-link")), serial });
}

function closest(event: Event, selector: string): Element | null {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

function variablesOf(node: Element | null): string[] {
  return node?.getAttribute("data-variables")?.split(" ").filter(Boolean) ?? [];
}
