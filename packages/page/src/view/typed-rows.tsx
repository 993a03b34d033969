// "Type it in": a field for each column of each row.

import { showControls } from "@blindsort/columns";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Field } from "../fields.ts";
import { describeType } from "../wording.ts";
import type { Fault } from "../work/inspect.ts";
import type { Typed } from "../work/own-table.ts";

interface Props {
  fields: Field[];
  rows: Typed;
  faults?: Fault[];
  onChange(rows: Typed): void;
  onDone(): void;
}

export function TypedRows({ fields, rows, faults = [], onChange, onDone }: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  // The button that added or removed a row has moved or gone, so the keyboard goes to the last row.
  useLayoutEffect(() => {
    form.current?.querySelector<HTMLElement>("fieldset:last-of-type :is(input, select)")?.focus();
  }, [rows.length]);
  function submit(event: Event): void {
    event.preventDefault();
    onDone();
  }
  const put = (row: number, column: number, text: string): void =>
    onChange(
      rows.map((cells, at) => (at === row ? cells.map((old, place) => (place === column ? text : old)) : cells)),
    );
  return (
    <form ref={form} onSubmit={submit}>
      {rows.map((cells, row) => (
        <fieldset key={row} class="row">
          {rows.length > 1 && <legend>Row {row + 1}</legend>}
          {fields.map((field, column) => (
            <CellField
              key={field.name}
              field={field}
              explained={row === 0}
              invalid={faults.some((fault) => fault.column === field.name && fault.lines?.includes(row + 1))}
              value={cells[column]}
              onInput={(text) => put(row, column, text)}
            />
          ))}
          {rows.length > 1 && (
            <button type="button" class="link" onClick={() => onChange(rows.filter((_, at) => at !== row))}>
              Remove row {row + 1}
            </button>
          )}
        </fieldset>
      ))}
      <div class="beside">
        <button type="button" onClick={() => onChange([...rows, fields.map(() => "")])}>
          Add a row
        </button>
        <button type="submit">Check</button>
      </div>
    </form>
  );
}

interface CellProps {
  field: Field;
  explained: boolean;
  invalid: boolean;
  value: string;
  onInput(text: string): void;
}

function CellField({ field: { label, help, type }, explained, invalid, value, onInput }: CellProps): JSX.Element {
  const id = useId();
  const takes = type.kind === "choice" ? "" : describeType(type, true);
  const hint = [help, takes && `Takes ${takes}.`, type.nullable && "May be left empty."].filter(Boolean).join(" ");
  const take = (event: { currentTarget: { value: string } }): void => onInput(event.currentTarget.value);
  const shared = { id, value, "aria-describedby": `${id}-hint`, "aria-invalid": invalid };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {type.kind === "choice" ? (
        <select {...shared} onChange={take}>
          <option value="">{type.nullable ? "None" : "Choose…"}</option>
          {type.labels.map((choice) => (
            <option key={choice} value={choice}>
              {showControls(choice)}
            </option>
          ))}
        </select>
      ) : (
        // A phone's number pad has no minus sign. With autocomplete or a spelling check, a browser would keep or send the text.
        <input
          {...shared}
          type={type.kind === "date" ? "date" : "text"}
          inputMode={type.kind === "uint" ? "numeric" : undefined}
          autocomplete="off"
          spellcheck={false}
          onInput={take}
        />
      )}
      <span id={`${id}-hint`} class="hint" hidden={!explained}>
        {hint}
      </span>
    </div>
  );
}
