// Compiled, never run.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { FormApi } from "@tanstack/form-core";
import { QueryClient } from "@tanstack/query-core";
import { createClient } from "payloadof/client";
import { type FieldsOf, schemaOf } from "payloadof/core";
import { createQueries } from "payloadof/query";
import { useForm } from "react-hook-form";
import type { IsEqual } from "type-fest";

const body = {
  age: "number",
  "site?": "string:url",
  seats: { $shape: "number", default: 1 },
  "photo?": "file",
} as const;
const contract = { "POST:/people": { body, payload_shape: { id: "number" } } } as const;
type Person = { age: number; site?: string; seats: number; photo?: Blob };

const schema = schemaOf(contract, "POST:/people", {
  part: "body",
  from: "text",
  check: ({ age, seats }) => (seats > age ? [{ path: ["seats"], message: "Too many" }] : []),
});
true satisfies IsEqual<ReturnType<typeof schema.parse>, Person>;
schemaOf(contract, "POST:/people", { from: "text" }).parse({}).id satisfies number;
schemaOf(contract, "POST:/people", { check: ({ id }) => (id > 0 ? undefined : [{ message: "No" }]) });

export function usePersonForm() {
  const form = useForm({ resolver: standardSchemaResolver(schema), defaultValues: { age: "" } });
  form.handleSubmit((person) => true satisfies IsEqual<typeof person, Person>);
  // @ts-expect-error: there is no such field
  form.register("name");
}

const defaultValues: FieldsOf<typeof schema> = { age: "" };
new FormApi({ defaultValues, validators: { onChange: schema }, onSubmit: ({ value }) => schema.parse(value) });

const chat = { "GET:/answer": { payload_type: "text/event-stream", payload_shape: { token: "string" } } } as const;
const queries = createQueries(createClient(chat, { baseUrl: "https://api.example.com" }));
const answer = queries.streamOptions("GET:/answer", {}, { initialValue: "", reduce: (all, { token }) => all + token });
const cached = new QueryClient().getQueryData(answer.queryKey);
true satisfies IsEqual<typeof cached, string | undefined>;

schemaOf(contract, "POST:/people", {
  part: "body",
  from: "text",
  blank: "clear",
  check: [
    {
      fields: ["age", "seats"],
      run: (named) => void (true satisfies IsEqual<typeof named, Pick<Person, "age" | "seats">>),
    },
    { fields: ["site"], run: (named) => void (true satisfies IsEqual<typeof named, { site?: string }>) },
    // @ts-expect-error: the rule doesn't name age
    { fields: ["seats"], run: ({ age }) => (age ? [] : [{ message: "No" }]) },
  ],
});
schemaOf(contract, "POST:/people", {
  check: [{ fields: ["id"], run: ({ id }) => (id > 0 ? [] : [{ message: "No" }]) }],
});
// @ts-expect-error: there is no such field
schemaOf(contract, "POST:/people", { check: [{ fields: ["name"], run: () => [] }] });
// @ts-expect-error: only text has blanks
schemaOf(contract, "POST:/people", { blank: "clear" });
