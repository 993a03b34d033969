import { showControls } from "@blindsort/columns";
import type { ComponentChildren, JSX } from "preact";

/** A screen reader says it at once. */
export function Alert({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="refusal" role="alert">
      {children}
    </div>
  );
}

/** It is always there, since a screen reader tells only of changes to a status that it knows. */
export function Status({ busy, children }: { busy: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <p role="status" class={busy ? "busy" : "status"}>
      {children}
    </p>
  );
}

/** Never a link: it is whatever the organiser typed. */
export function Contact({ contact }: { contact?: string }): JSX.Element {
  return (
    <>
      {contact ? (
        <>
          Contact: <b>{showControls(contact)}</b>
        </>
      ) : (
        "Ask whoever invited you."
      )}
    </>
  );
}
