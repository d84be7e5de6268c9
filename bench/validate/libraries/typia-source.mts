import typia, { type tags } from "typia";

interface User {
  id: string & tags.Format<"uuid">;
  email: string & tags.Format<"email">;
  age: number & tags.Type<"int32">;
  role: "admin" | "member";
  created_at: string & tags.Format<"date-time">;
  nick?: string;
  tags: string[] & tags.MinItems<1> & tags.MaxItems<5>;
}

interface Resident extends User {
  address: { street: string; city: string; zip: string; country: string };
}

interface Plain {
  count: number;
  balance: number;
  ratio: number;
  title: string;
  text: string;
  active: boolean;
  nested: { label: string; amount: number; enabled: boolean };
}

export const open = { a: typia.createIs<User>(), b: typia.createIs<Resident[]>(), c: typia.createIs<Plain>() };
export const closed = {
  a: typia.createEquals<User>(),
  b: typia.createEquals<Resident[]>(),
  c: typia.createEquals<Plain>(),
};
export const validateUser = typia.createValidate<User>();
