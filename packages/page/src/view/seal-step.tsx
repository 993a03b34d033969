import { contributorName, type Invitation } from "@blindsort/sealed";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Refusal, refusalOf } from "../work/refusal.ts";
import { openQuestions } from "./check-step.tsx";
import type { Interview, Interviewer } from "./interview.ts";
import { Alert, Status } from "./messages.tsx";
import { save } from "./save.ts";
import { type Parcel, parcelOf, Saved, Sent, useReceipt } from "./sealed.tsx";
import { type Failure, invitationIn, type Visit } from "./visit.ts";

/** What came of pressing the button. A refusal is shown only while the name and the interview are still these. */
interface Outcome {
  typed: string;
  interview: Interview;
  refusal?: string;
}

export function SealStep({ visit, interviewer }: { visit: Visit; interviewer: Interviewer }): JSX.Element {
  const { job, tasks, link } = visit;
  const [typed, setTyped] = useState("");
  const [outcome, setOutcome] = useState<Outcome>();
  const [sealed, setSealed] = useState<Outcome & { parcel: Parcel; failure?: Failure }>();
  const [doing, setDoing] = useState("");
  const field = useRef<HTMLInputElement>(null);
  const saveReceipt = useReceipt(sealed?.parcel.receipt);

  function who(): string | Invitation | Refusal {
    if (link) return link.invitation;
    if (job.inviter !== undefined) return invitationIn(job, typed);
    try {
      return contributorName(typed);
    } catch (error) {
      return typed.trim() === "" ? { refusal: "Fill in your name first." } : refusalOf(error);
    }
  }

  async function sealAnew(interview: Interview): Promise<Parcel | Refusal> {
    const { entry, inspection } = interview;
    if (!entry || !inspection) return { refusal: "Add your rows first, in step 1." };
    if (!inspection.ready) {
      return {
        refusal: `${openQuestions(interview) > 0 ? "Answer each question" : "See what is wrong"} in step 2 first.`,
      };
    }
    const sender = who();
    if (typeof sender === "object" && "refusal" in sender) {
      field.current?.focus();
      return sender;
    }
    const files = await tasks.seal(job, sender, entry, inspection.ready.options);
    if ("refusal" in files) return files;
    // An answer that changed meanwhile would leave a file that is not what the preview shows.
    if (interview !== (await interviewer.settled()))
      return { refusal: "Your rows changed meanwhile. Seal them again." };
    const parcel = parcelOf(
      { ...files, rows: inspection.ready.grid.rowCount },
      Boolean(sealed ?? link?.standing?.file),
    );
    // The receipt comes before the file leaves, in case the answer is lost. It is the only download: WebKit drops a second.
    if (link) saveReceipt(parcel.receipt);
    return parcel;
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (doing) return;
    setDoing("Sealing your rows…");
    const interview = await interviewer.settled();
    // Sealing the same rows anew would give another file and another receipt, easily mixed up with the first.
    const same = sealed?.typed === typed && sealed.interview === interview && !sealed.failure?.outdated;
    const parcel = same ? sealed.parcel : await sealAnew(interview);
    if ("refusal" in parcel) setOutcome({ typed, interview, ...parcel });
    else await deliver({ typed, interview, parcel });
    setDoing("");
  }

  async function deliver({ typed, interview, parcel }: Outcome & { parcel: Parcel }): Promise<void> {
    setOutcome(undefined);
    if (link) setDoing("Sending…");
    else save(parcel.sealed);
    setSealed({ typed, interview, parcel, failure: await link?.send(parcel.files) });
    setDoing("");
  }

  const stands = (one: Outcome): boolean => one.typed === typed && one.interview === interviewer.interview;
  const shown = sealed && { visit, ...sealed, changed: !stands(sealed), saveReceipt };
  return (
    <form onSubmit={submit}>
      {link ? (
        <p>
          You are sending as <b>{link.invitation.name}</b>.
        </p>
      ) : (
        <>
          <label for="name">{job.inviter === undefined ? "Your name" : "Your personal link"}</label>
          <p id="name-hint" class="hint">
            {job.inviter === undefined
              ? "Use the name that your organisation is known by. Anyone who holds the sealed file sees this name."
              : "Paste the whole link from your invitation. It puts your name on the file."}
          </p>
        </>
      )}
      <div class="beside">
        {!link && (
          <input
            id="name"
            ref={field}
            type="text"
            autocomplete={job.inviter === undefined ? "organization" : "off"}
            spellcheck={false}
            aria-describedby="name-hint"
            readOnly={doing !== ""}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        )}
        <button type="submit" class="primary" aria-disabled={doing !== ""}>
          {link ? "Seal and send" : "Seal"}
        </button>
      </div>
      <Status busy>{doing}</Status>
      {!doing && outcome && stands(outcome) && <Alert>{outcome.refusal}</Alert>}
      {!doing && shown && (link ? <Sent {...shown} onRetry={() => deliver(shown)} /> : <Saved {...shown} />)}
    </form>
  );
}
