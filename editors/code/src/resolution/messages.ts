// What the extension and the view's script say to each other.

/** `serial` numbers the contents, so that a click on a page just replaced leads nowhere. */
export interface ToView {
  markup: string;
  serial: number;
}

export type FromView = { kind: "ready" } | { kind: "follow"; link: number; serial: number };
