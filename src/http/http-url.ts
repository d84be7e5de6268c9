export function httpUrl(option: string, text: string | URL): URL {
  const url = URL.canParse(`${text}`) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new TypeError(`${option} needs an http or https URL with no credentials, such as http://localhost:3000`);
}
