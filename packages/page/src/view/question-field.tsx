import { showControls } from "@blindsort/columns";
import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import type { Question } from "../answers.ts";

const MOST_RADIOS = 6;
const MOST_AT_ONCE = 600;

interface Props {
  question: Question;
  answer: string | undefined;
  onAnswer(id: string, answer: string): void;
}

/** A question that the file raised. No answer is chosen for the reader. */
export function QuestionField(props: Props): JSX.Element {
  const { question, answer, onAnswer } = props;
  const { prompt, reason, choices } = question;
  const id = useId();
  return (
    <fieldset class={answer ? "question answered" : "question"} aria-describedby={`${id}-reason`}>
      <legend id={id}>{showControls(prompt)}</legend>
      <p id={`${id}-reason`}>{reason && showControls(reason)}</p>
      {choices && !question.others && choices.length <= MOST_RADIOS ? (
        choices.map(({ value, label }) => (
          <label key={value} class="radio">
            <input
              type="radio"
              name={id}
              value={value}
              checked={answer === value}
              onChange={() => onAnswer(question.id, value)}
            />
            <span>{showControls(label)}</span>
          </label>
        ))
      ) : (
        <Control {...props} labelId={id} unanswered="Choose…" />
      )}
    </fieldset>
  );
}

/** A question that the reader went looking for. */
export function SettingField(props: Props): JSX.Element {
  const id = useId();
  return (
    <div class="setting">
      <span id={id}>{showControls(props.question.prompt)}</span>
      <Control {...props} labelId={id} unanswered="Work it out from the file" />
    </div>
  );
}

function Control(props: Props & { labelId: string; unanswered: string }): JSX.Element {
  const { question, answer = "", onAnswer, labelId, unanswered } = props;
  const onChange = (event: { currentTarget: { value: string } }): void =>
    onAnswer(question.id, event.currentTarget.value);
  const [typed, setTyped] = useState(answer);
  useEffect(() => setTyped(answer), [answer]);
  const [touched, touch] = useState(false);
  if (!question.choices) {
    const onInput = (event: { currentTarget: { value: string } }): void => setTyped(event.currentTarget.value);
    return <input type="text" aria-labelledby={labelId} value={typed} onInput={onInput} onChange={onChange} />;
  }
  // Hundreds of menus of thousands of choices would stall a phone, so a long menu is filled when it is reached.
  const isFilled = touched || question.choices.length <= MOST_AT_ONCE;
  const fill = (): void => touch(true);
  return (
    <select aria-labelledby={labelId} value={answer} onChange={onChange} onFocus={fill} onPointerDown={fill}>
      <option value="">{unanswered}</option>
      {[...question.choices, ...(question.others ?? [])]
        .filter(({ value }) => isFilled || value === answer)
        .map(({ value, label }) => (
          <option key={value} value={value}>
            {showControls(label)}
          </option>
        ))}
    </select>
  );
}
