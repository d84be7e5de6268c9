// The parameters of a multipart form's headers, as browsers, curl and .NET each write them.
import { parametersOf } from "../../model/media.js";
import { decodeEscapes } from "../read-charset.js";

/** Browsers write a quote and line breaks as `%22`, `%0D` and `%0A`. Others put a backslash before a quote. */
function unescaped(value: string): string {
  const plain = value.includes('"') ? value.replace(/\\(["\\])/g, "$1") : value;
  return plain.replace(/%(22|0D|0A)/gi, (escaped) => decodeURIComponent(escaped));
}

/** Reads `utf-8''a%20b.txt` (RFC 8187). One that is broken leaves the plain `filename` to stand. */
function extendedValue(value: string | undefined): string | undefined {
  const [, charset, encoded] = /^([^']+)'[^']*'(.+)$/.exec(value ?? "") ?? [];
  try {
    return encoded && decodeEscapes(encoded, new TextDecoder(charset, { fatal: true }));
  } catch {
    return undefined;
  }
}

/** The names in a part's `Content-Disposition`. */
export function readDisposition(header: string): { name: string | undefined; filename: string | undefined } {
  const parameters = parametersOf(header);
  const parameter = (key: string): string | undefined => {
    const plain = parameters.get(key);
    return extendedValue(parameters.get(`${key}*`)) ?? (plain && unescaped(plain));
  };
  return { name: parameter("name"), filename: parameter("filename") };
}
