/** Returns a number from 0 up to, but not including, 1. */
export type Random = () => number;

export const DIGITS = "0123456789";
export const HEX = "0123456789abcdef";
export const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Shared, since making a buffer costs more than all the rest of a small mock. */
const seedBits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The sfc32 generator. Its state starts from all 64 bits of the seed, so no two seeds share a stream. */
export function createRandom(seed: number): Random {
  // Adding zero makes -0 the same seed as 0.
  seedBits.setFloat64(0, seed + 0);
  let first = 0x9e3779b9 | 0;
  let second = seedBits.getInt32(0);
  let third = seedBits.getInt32(4);
  let counter = 1;
  const random = (): number => {
    const result = (first + second + counter) | 0;
    counter = (counter + 1) | 0;
    first = second ^ (second >>> 9);
    second = (third + (third << 3)) | 0;
    third = (((third << 21) | (third >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  };
  // Neighbouring seeds start alike, and need some rounds to drift apart.
  for (let round = 0; round < 16; round++) random();
  return random;
}

/** 30 bits that follow from two whole numbers, and change throughout when either does. */
export function mix(seed: number, salt: number): number {
  let bits = seed ^ Math.imul(salt + 1, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 2;
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** A seed for `mix`. It has 30 bits, which engines hold without allocating. */
export function drawSeed(random: Random): number {
  return Math.floor(random() * 2 ** 30);
}

/** A whole number from `low` to `high`, both included. */
export function between(random: Random, low: number, high: number): number {
  const choices = high - low + 1;
  const share = choices > 2 ** 24 ? random() + random() / 2 ** 32 : random();
  return Math.min(high, low + Math.floor(share * choices));
}

export function pick<Item>(random: Random, items: ArrayLike<Item>): Item {
  // Callers never pass an empty list.
  return items[Math.floor(random() * items.length)] as Item;
}

export function characters(random: Random, alphabet: string, length: number): string {
  let text = "";
  for (let index = 0; index < length; index++) text += pick(random, alphabet);
  return text;
}
