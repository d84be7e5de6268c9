import { Document, type ScalarTag, visit } from "yaml";

/** Text that no version of YAML takes for anything else, once its words for true, false and null are set aside. */
const PLAIN = /^(?!(y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$)[\p{L}/$][\p{L}\d /$_.,{}()'+-]*(?<! )$/iu;

/** YAML 1.1 reads `1e+21` as text, unless it has a decimal point. */
const exponent: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^-?\d\.0e[-+]\d+$/,
  identify: (value) => typeof value === "number" && /^-?\de/.test(`${value}`),
  resolve: Number,
  stringify: ({ value }) => `${value}`.replace("e", ".0e"),
};

/** YAML that means the same to readers of 1.1, such as Python's and Ruby's, as to those of 1.2. */
export function printYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, customTags: (tags) => [exponent, ...tags] });
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === "string" && !PLAIN.test(scalar.value)) scalar.type = "QUOTE_DOUBLE";
    },
  });
  // YAML 1.1 takes these characters for line breaks, or forbids them. They occur only between double quotes.
  return document
    .toString({ lineWidth: 0, doubleQuotedAsJSON: true })
    .replace(
      /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}
