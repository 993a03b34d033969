import { MAX_FILE_BYTES, showControls } from "@blindsort/columns";
import type { NamedBytes } from "@blindsort/sealed";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Alert } from "./messages.tsx";

interface Props {
  id: string;
  label: string;
  hint: string;
  file: NamedBytes | undefined;
  /** Called at once, with the file's content to come. It is undefined if the file cannot be read. */
  onChoose(file: Promise<NamedBytes | undefined>): void;
}

/** The input lies unseen over the whole box, so that a click, a key and a dropped file all reach it. */
export function FileField({ id, label, hint, file, onChoose }: Props): JSX.Element {
  const [refusal, setRefusal] = useState<string>();
  const latest = useRef<File>();

  async function load(chosen: File): Promise<NamedBytes | undefined> {
    const refuse = (problem: string): undefined => {
      if (latest.current === chosen) setRefusal(`${showControls(chosen.name)} ${problem}`);
    };
    if (chosen.size > MAX_FILE_BYTES) return refuse("is too large. Leave out the columns that are not asked for.");
    return chosen.arrayBuffer().then(
      (buffer) => ({ path: chosen.name, bytes: new Uint8Array(buffer) }),
      () => refuse("cannot be read. Save a copy on this device, and choose that."),
    );
  }

  function choose(input: HTMLInputElement): void {
    const chosen = input.files?.[0];
    if (!chosen) return;
    latest.current = chosen;
    setRefusal(undefined);
    onChoose(load(chosen));
    // Or choosing the same file again, once it is corrected, would go unnoticed.
    input.value = "";
  }

  return (
    <>
      <div class={file ? "drop chosen" : "drop"}>
        <label for={id}>{label}</label>
        <span id={`${id}-state`}>
          {file ? <b>{showControls(file.path)}</b> : hint}
          <span class="choose">{file ? "Choose again" : "Choose a file"}</span>
        </span>
        <input
          id={id}
          type="file"
          title=""
          aria-describedby={`${id}-state`}
          onChange={(event) => choose(event.currentTarget)}
        />
      </div>
      {refusal && <Alert>{refusal}</Alert>}
    </>
  );
}
