// What the contributor is told once its rows are sealed: where the file is, and what to keep.

import { fileNameFor, type NamedBytes, shortDigest } from "@blindsort/sealed";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { counted, listed } from "../wording.ts";
import type { SealedFiles } from "../work/tasks.ts";
import { Contact } from "./messages.tsx";
import { save } from "./save.ts";
import type { Failure, Visit } from "./visit.ts";

export interface Parcel {
  files: SealedFiles;
  code: string;
  sealed: NamedBytes;
  receipt?: NamedBytes;
  /** There was a file before this one. */
  again: boolean;
}

/** A later file has the start of its code in its name, and so has its receipt, so that they can be told from the first. */
export function parcelOf(files: SealedFiles, again: boolean): Parcel {
  const code = shortDigest(files.digest);
  const stem = again ? `${files.name}.${code.slice(0, 4)}` : files.name;
  const sealed = { path: fileNameFor(stem, "sealed"), bytes: files.bytes };
  const receipt = files.receipt && { path: fileNameFor(stem, "receipt"), bytes: files.receipt };
  return { files, code, sealed, receipt, again };
}

/** Gives the way to save a receipt. Until the current one is saved, the browser asks before it leaves the page. */
export function useReceipt(current: NamedBytes | undefined): (receipt: NamedBytes | undefined) => void {
  const saved = useRef<NamedBytes>();
  useEffect(() => {
    const hold = (event: Event): void => {
      if (current && saved.current !== current) event.preventDefault();
    };
    addEventListener("beforeunload", hold);
    return () => removeEventListener("beforeunload", hold);
  }, [current]);
  return (receipt) => {
    saved.current = receipt;
    if (receipt) save(receipt);
  };
}

interface Props {
  visit: Visit;
  parcel: Parcel;
  failure?: Failure;
  /** The rows or the name are no longer those that were sealed. */
  changed: boolean;
  saveReceipt(receipt: NamedBytes): void;
}

export function Saved(props: Props): JSX.Element {
  const { visit, parcel, changed } = props;
  const { job, notice } = visit;
  const { files, code, sealed, receipt, again } = parcel;
  const parties = listed(job.parties.map(({ name }) => name));
  return (
    <Box kind={changed ? "note" : "done"} heading={`${counted(files.rows, "row")} sealed. Nothing has been sent yet.`}>
      {changed && <p>You have made changes since. Press “Seal” for a new file, which replaces this one.</p>}
      {again && (
        <p>You sealed before. Send only this new file. If you sent the earlier one, say that this replaces it.</p>
      )}
      <ol>
        {receipt && (
          <li>
            <KeepReceipt {...props} receipt={receipt} />
          </li>
        )}
        <li>
          Find <b>{sealed.path}</b> in your downloads. Send it to whoever asked you to take part. Email will do.{" "}
          {notice.contact && <Contact {...notice} />}
          <SaveSealed {...parcel} />
        </li>
        {job.inviter === undefined && (
          <li>
            Tell {parties} the file's code by another way, such as by phone, so that they know it is yours:
            <code class="code">{code}</code>
          </li>
        )}
      </ol>
    </Box>
  );
}

export function Sent(props: Props & { onRetry(): void }): JSX.Element {
  const { visit, parcel, failure, changed, onRetry } = props;
  const { files, code, receipt, again } = parcel;
  const rows = counted(files.rows, "row");
  const since = changed && (
    <p>You have made changes since, which are not in this file. Press “Seal and send” for those.</p>
  );
  if (failure) {
    return (
      <Box kind="refusal" heading="Sending failed">
        <p>
          {failure.refusal} <Contact {...visit.notice} />
        </p>
        <p>The sealed file, with {rows}, is kept while this page stays open.</p>
        {receipt && (
          <p>
            <b>{receipt.path}</b> in your downloads is not that file, but its receipt. Keep it, and send it to nobody.
          </p>
        )}
        {since}
        {failure.passing && !changed && (
          <p>
            <button type="button" class="primary" onClick={onRetry}>
              Try again
            </button>
          </p>
        )}
        <SaveSealed {...parcel} />
      </Box>
    );
  }
  return (
    <Box kind={changed ? "note" : "done"} heading="Received">
      <p>
        Your sealed file, with {rows}, is stored{again && " in place of the earlier one"}. To correct it, come back by
        the same link before the survey closes.
      </p>
      {since}
      {receipt && <KeepReceipt {...props} receipt={receipt} />}
      <p class="hint">
        The file's code: <code class="code">{code}</code>
      </p>
    </Box>
  );
}

function KeepReceipt({ visit, parcel, receipt, saveReceipt }: Props & { receipt: NamedBytes }): JSX.Element {
  return (
    <>
      <p>
        {visit.link ? "Your receipt is in your downloads as" : "Save your receipt,"} <b>{receipt.path}</b>. Keep it, and{" "}
        <b>send it to nobody</b>: it holds your rows. Without it you cannot see your ranks.
        {parcel.again && " An earlier receipt will not do."}
      </p>
      <p>
        <button type="button" class={visit.link ? undefined : "primary"} onClick={() => saveReceipt(receipt)}>
          Save the receipt
        </button>
      </p>
    </>
  );
}

function SaveSealed({ sealed }: Parcel): JSX.Element {
  return (
    <p>
      <button type="button" onClick={() => save(sealed)}>
        Save the sealed file
      </button>
    </p>
  );
}

/** It takes the focus, which brings it into view and has a screen reader say it. */
function Box({ kind, heading, children }: { kind: string; heading: string; children: ComponentChildren }): JSX.Element {
  const box = useRef<HTMLElement>(null);
  useEffect(() => box.current?.focus(), []);
  return (
    <section class={`outcome ${kind}`} ref={box} tabIndex={-1} aria-labelledby="outcome">
      <h3 id="outcome">{heading}</h3>
      {children}
    </section>
  );
}
