import { useMutation } from "@tanstack/react-query";
import { type Issue, schemaOf } from "payloadof";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { contract } from "../contract.js";
import { queries } from "./api.js";

const schema = schemaOf(contract, "POST:/tasks", { part: "body" });

function Field({ name, label, issues }: { name: string; label: string; issues: Issue[] }): ReactNode {
  const issue = issues.find(({ path }) => path[0] === name);
  return (
    <div className="field">
      <label htmlFor={name}>{label}</label>
      <input id={name} name={name} aria-invalid={!!issue} aria-describedby={`${name}-issue`} />
      <small id={`${name}-issue`}>{issue?.message}</small>
    </div>
  );
}

export function NewTask(): ReactNode {
  const [issues, setIssues] = useState<Issue[]>([]);
  const create = useMutation(queries.mutationOptions("POST:/tasks", { invalidates: "path" }));

  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const result = schema.validate(Object.fromEntries(new FormData(form)));
    setIssues(result.ok ? [] : result.issues);
    if (result.ok) create.mutate({ body: result.value }, { onSuccess: () => form.reset() });
  }

  return (
    <section aria-label="New task">
      <form onSubmit={submit}>
        <Field name="title" label="Title" issues={issues} />
        <Field name="owner" label="Owner's email" issues={issues} />
        <button type="submit" disabled={create.isPending}>
          Add task
        </button>
      </form>
      {create.isError && <p role="alert">The task was not added.</p>}
    </section>
  );
}
