// Makes each body's shape one that its media type can carry.

import { travelsAsText } from "../../../grammar/route/travel.js";
import { reachableFrom } from "../../../model/graph.js";
import { childrenOf, isList } from "../../../model/kinds.js";
import type { Side } from "../../../model/media.js";
import { encodingOfType, holdsFile, isText } from "../../../model/media.js";
import {
  alternativesOf,
  type ConcreteShape,
  type Field,
  type ObjectShape,
  type Shape,
  type Style,
  unionOf,
} from "../../../model/shape.js";
import { styleOf } from "../../../model/style.js";
import type { Located } from "../../pointer.js";
import { ANY_TYPE, type Body, type Media } from "../read/bodies.js";
import { bare } from "../read/notes.js";
import type { Operation } from "../read/operation.js";
import { objectFrom } from "../read/parameters.js";
import type { Reader } from "../read/reader.js";
import { declaredStyle, encodingFor, ourStyle } from "../read/styles.js";
import { fitField, fitStyle, reshape, TOO_DEEP } from "./fit-parameters.js";
import { inStyle, nests, withStyle } from "./fit-styles.js";
import { orderMedia } from "./order-media.js";

function membersOf(shape: Shape): ConcreteShape[] {
  return alternativesOf(shape).filter(({ kind }) => kind !== "null");
}

/** A form's fields and their items: the places where a file can stand. */
function slotsOf(shape: Shape): ConcreteShape[] {
  return membersOf(shape)
    .flatMap((form) =>
      form.kind === "object" ? [...[...form.fields.values()].map((field) => field.shape), form.rest ?? []].flat() : [],
    )
    .flatMap(alternativesOf)
    .flatMap((member) => (isList(member) ? childrenOf(member).flatMap(alternativesOf) : member));
}

/** Turns the files that stand where only text can travel into strings. `texts` are the shapes of parameters. */
function spellFilesAsText({ notes }: Reader, bodies: [Media, Side][], texts: Shape[]): void {
  const roots = bodies.flatMap(([{ shape, mediaType }, side]): Shape[] => {
    const encoding = encodingOfType(mediaType, side);
    if (encoding === "multipart") return slotsOf(shape).filter(({ kind }) => kind !== "file");
    return encoding === "binary" ? [] : [shape];
  });
  for (const shape of reachableFrom([...roots, ...texts])) {
    if (shape.kind !== "file") continue;
    notes.filesAsText.set(shape, { ...shape });
    Object.assign<Shape, Shape>(shape, { kind: "string", max: undefined });
  }
}

/** The shape of a multipart field with its files back, if JSON elsewhere has made strings of them. */
function withFiles(reader: Reader, shape: Shape, mayBeList = true): Shape {
  const members = alternativesOf(shape);
  const restored = members.map((member): Shape => {
    const file = reader.notes.filesAsText.get(member);
    if (file) return file;
    if (!isList(member) || !mayBeList) return member;
    if (member.kind === "tuple") {
      const items = member.items.map((item) => withFiles(reader, item, false));
      return items.every((item, at) => item === member.items[at]) ? member : { ...member, items };
    }
    const item = withFiles(reader, member.item, false);
    return item === member.item ? member : { ...member, item };
  });
  return restored.every((member, at) => member === members[at]) ? shape : unionOf(restored);
}

/** Without a style of its own, a field that nests is a JSON part, whatever the contract's default. */
function fitMultipartField(reader: Reader, written: Field, declared: Located, shared: Style): Field {
  const shape = withFiles(reader, written.shape);
  const field = shape === written.shape ? written : reshape(reader, written, { shape });
  if (holdsFile(shape)) {
    // Only brackets change the key of a file.
    const style = ourStyle(declared.value) ?? styleOf(shape) ?? "repeat";
    const styled = style === "brackets" || shared === "brackets" ? inStyle(shape, style, shared) : shape;
    return styled === shape ? field : reshape(reader, field, { shape: styled });
  }
  if (!nests(shape)) return fitStyle(reader, { field, declared }, shared);
  const isStyled = !!ourStyle(declared.value) || declared.value.style === "deepObject";
  const style = isStyled && !styleOf(shape) && declaredStyle(declared, field.key);
  return style ? reshape(reader, field, { shape: withStyle(shape, style) }) : field;
}

function fitForm(reader: Reader, form: ObjectShape, media: Media, shared: Style): ObjectShape {
  const { pointer } = media.declared;
  const isMultipart = encodingOfType(media.mediaType, "request") === "multipart";
  const written = [...form.fields.values()];
  const fields = written.map((field) => {
    const declared = encodingFor(media.declared, field.key);
    if (isMultipart) return fitMultipartField(reader, field, declared, shared);
    return fitField(reader, fitStyle(reader, { field, declared }, shared), "form");
  });
  let rest = form.rest && isMultipart ? withFiles(reader, form.rest) : form.rest;
  if (rest && !isMultipart && !travelsAsText(rest, "form")) {
    reader.input.warn(pointer, TOO_DEEP);
    rest = { kind: "unknown" };
  }
  return rest === form.rest && fields.every((field, at) => field === written[at])
    ? form
    : { ...objectFrom(fields, rest), closed: form.closed };
}

function fitShape(reader: Reader, media: Media, side: Side, shared: Style): Shape {
  const { shape, mediaType } = media;
  const { pointer } = media.declared;
  if (side === "response" && mediaType === ANY_TYPE) return shape;
  const encoding = encodingOfType(mediaType, side);
  const members = membersOf(shape);
  const instead = (plain: Shape, name: string): Shape => {
    const saysMore = members.some((member) => member.kind !== "unknown" && !reader.notes.filesAsText.has(member));
    if (saysMore)
      reader.input.warn(pointer, `In a contract, this media type carries ${name}, so its schema is dropped`);
    return plain;
  };
  if (encoding === "text") return members.every(isText) ? shape : instead({ kind: "string" }, "any text");
  if (encoding === "binary") {
    return members.every(({ kind }) => kind === "file") ? shape : instead({ kind: "file" }, "any bytes");
  }
  if (encoding !== "form" && encoding !== "multipart") return shape;
  if (!members.every((member) => member.kind === "object")) {
    return instead(objectFrom([], { kind: "unknown" }), "an object");
  }
  const forms = members.map((form) => fitForm(reader, form, media, shared));
  if (forms.every((form, at) => form === members[at])) return shape;
  const named = bare(shape);
  if (named.kind === "ref" && forms[0] && forms.length === 1) reader.notes.bases.set(forms[0], [named]);
  return unionOf(forms);
}

/** Stripe and others give each GET a form with no fields. `fetch` would refuse to send it. */
export function isEmptyBodyOfRead({ method, body }: Operation): boolean {
  const isEmpty = (member: ConcreteShape): boolean => member.kind === "object" && !member.fields.size && !member.rest;
  const isRead = method === "GET" || method === "HEAD";
  return isRead && !!body?.media.every(({ shape }) => membersOf(shape).every(isEmpty));
}

export function fitBodies(reader: Reader, bodies: [Body, Side][], texts: Shape[], shared: Style): void {
  for (const [body, side] of bodies) orderMedia(reader, body, side);
  const all = bodies.flatMap(([body, side]) => body.media.map((media): [Media, Side] => [media, side]));
  spellFilesAsText(reader, all, texts);
  for (const [media, side] of all) media.shape = fitShape(reader, media, side, shared);
}
