// Changes to a valid value, one for each check that every library has to make.
const USER = [
  { id: "9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6z" },
  { id: undefined },
  { email: "ada.example.com" },
  { age: 1.5 },
  { age: "36" },
  { role: "owner" },
  { created_at: "2024-13-01T00:00:00Z" },
  { nick: 7 },
  { tags: [] },
  { tags: ["a", 7] },
  { tags: [..."abcdef"] },
];

const eachField = (record) => Object.keys(record).flatMap((key) => [{ [key]: null }, { [key]: undefined }]);
const within = (record, key, changes) => changes.map((change) => ({ [key]: { ...record[key], ...change } }));
const EXTRA = [{ extra: 1 }];

function changed(workload, value, changes) {
  const apply = (change) =>
    workload === "b" ? value.with(-1, { ...value.at(-1), ...change }) : { ...value, ...change };
  return changes.map((change) => JSON.parse(JSON.stringify(apply(change))));
}

export function invalidVariants(workload, value) {
  const changes = {
    a: () => USER,
    b: () => [...USER, ...within(value.at(-1), "address", eachField(value.at(-1).address))],
    c: () => [...eachField(value), ...within(value, "nested", eachField(value.nested))],
  };
  return [null, "text", ...changed(workload, value, changes[workload]())];
}

/** With an unknown key at each level. */
export function widerVariants(workload, value) {
  const changes = {
    a: () => [],
    b: () => within(value.at(-1), "address", EXTRA),
    c: () => within(value, "nested", EXTRA),
  };
  return changed(workload, value, [...EXTRA, ...changes[workload]()]);
}
