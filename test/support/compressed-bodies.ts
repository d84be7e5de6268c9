import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";

const LIMIT = 2 ** 20;
const joined = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
const letters = (length) => "a".repeat(length);

const COMPRESSORS = [
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
];

/** Text bodies, and the verdict of every host under the default limit. */
export const compressedBodies = [
  ...COMPRESSORS.flatMap(([coding, compress]) => {
    const whole = compress("abababababc");
    return [
      { name: "that is whole", body: whole, status: 200, text: "abababababc" },
      { name: "that is cut short", body: whole.subarray(0, -1), status: 400 },
      { name: "with more after it", body: joined(whole, "xyz"), status: 400 },
      { name: "with zeros after it", body: joined(whole, [0, 0]), status: 400 },
      { name: "at the limit", body: compress(letters(LIMIT)), status: 200, text: letters(LIMIT) },
      { name: "just past the limit", body: compress(letters(LIMIT + 1)), status: 413 },
      { name: "far past the limit", body: compress(letters(LIMIT * 4)), status: 413 },
    ].map((each) => ({ coding, ...each }));
  }),
  ...[
    { name: "in two members", body: joined(gzipSync("ab"), gzipSync("cd")), status: 200, text: "abcd" },
    { name: "with an empty member", body: joined(gzipSync(""), gzipSync("a"), gzipSync("")), status: 200, text: "a" },
    { name: "whose second member is cut", body: joined(gzipSync("ab"), gzipSync("cd").subarray(0, -1)), status: 400 },
    { name: "whose members pass the limit", body: joined(gzipSync(letters(LIMIT)), gzipSync("a")), status: 413 },
    // A host that inflates ahead of its reader reaches the fault at the end, and says 400.
    { name: "that is broken long after the limit", body: joined(gzipSync(letters(LIMIT * 8)), "xyz"), status: 413 },
    ...[LIMIT * 2, LIMIT * 2 + 1, LIMIT * 4].map((size) => ({
      name: `whose first member holds ${size} bytes`,
      body: joined(gzipSync(letters(size)), gzipSync("a")),
      status: 413,
    })),
  ].map((each) => ({ coding: "gzip", ...each })),
];
