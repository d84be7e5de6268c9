// The inputs of workloads a to d. They are the same in every process.
const POOL_SIZE = 16_384;
const PAGE_SIZE = 100;

const WORDS = "ada grace linus margaret ken barbara dennis radia edsger frances niklaus sophie tim hedy".split(" ");
const DOMAINS = ["example.com", "example.org", "mail.example.net"];
const OFFSETS = ["-07:00", "+01:00", "+05:30"];

let state = 0x2545f491;

/** A whole number below the limit, from a xorshift generator. */
function draw(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return Math.floor(((state >>> 0) / 2 ** 32) * limit);
}

const pick = (items) => items[draw(items.length)];
const hex = (length) => (16 ** length + draw(16 ** length)).toString(16).slice(1);
const word = () => `${pick(WORDS)}${draw(1000)}`;
const several = (length, make) => Array.from({ length }, make);

function datetime() {
  const text = new Date(Date.UTC(2020, 0, 1 + draw(2000)) + draw(864e5)).toISOString();
  return draw(2) ? text : text.slice(0, 19) + pick(OFFSETS);
}

const user = () => ({
  id: `${hex(4)}${hex(4)}-${hex(4)}-4${hex(3)}-${pick("89ab")}${hex(3)}-${hex(6)}${hex(6)}`,
  email: `${pick(WORDS)}.${word()}@${pick(DOMAINS)}`,
  age: 18 + draw(60),
  role: pick(["admin", "member"]),
  created_at: datetime(),
  nick: draw(2) ? word() : undefined,
  tags: several(1 + draw(5), () => pick(WORDS)),
});

const resident = () => ({
  ...user(),
  address: { street: `${draw(999)} ${word()} Road`, city: word(), zip: `${10_000 + draw(89_999)}`, country: word() },
});

const plain = () => ({
  count: draw(1e6),
  balance: -draw(1e6),
  ratio: draw(1e6) + 0.5,
  title: word(),
  text: `${word()} `.repeat(10),
  active: draw(2) === 1,
  nested: { label: word(), amount: draw(1e6), enabled: draw(2) === 1 },
});

const badUser = () => ({
  id: hex(6),
  email: word(),
  age: draw(60) + 0.5,
  role: word(),
  created_at: word(),
  nick: word(),
  tags: [draw(1000)],
});

export const BAD_FIELDS = ["age", "created_at", "email", "id", "role", "tags"];

export const residents = (length) => several(length, resident);

const MAKERS = { a: user, b: () => residents(PAGE_SIZE), c: plain, d: badUser };

/** Parsed from JSON, so that strings and objects are laid out as they are when a payload arrives. */
export function poolOf(workload) {
  const length = workload === "b" ? Math.ceil(POOL_SIZE / PAGE_SIZE) : POOL_SIZE;
  return several(length, () => JSON.parse(JSON.stringify(MAKERS[workload]())));
}
