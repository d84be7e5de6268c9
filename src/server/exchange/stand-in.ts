// `context` and middleware are given a `Request` and a `Response`, which cost Node more than all the rest of a call,
// and mostly read a header or two. A stand-in answers that much itself, and makes the real object for anything else.

const isName = (name: unknown): name is string => typeof name === "string" && /^[\w-]+$/.test(name);

/** An object that is made when it is first needed. */
export class Deferred<Real extends object> {
  made: Real | undefined;

  constructor(private readonly make: () => Real) {}

  get real(): Real {
    this.made ??= this.make();
    return this.made;
  }
}

class Forwarder<Real extends object> implements ProxyHandler<Real> {
  constructor(
    private readonly deferred: Deferred<Real>,
    private readonly shortcuts: Partial<Real>,
  ) {}

  get(target: Real, key: string | symbol, receiver: unknown): unknown {
    // What the user has put on the object stays on it.
    if (Object.hasOwn(target, key)) return Reflect.get(target, key, receiver);
    if (Object.hasOwn(this.shortcuts, key)) return Reflect.get(this.shortcuts, key);
    // Asking for a key such as `then`, as each `await` does, must not make the real object.
    // A symbol may be the host's own state, so it does.
    if (typeof key === "string" && (!(key in target) || key in Object.prototype)) return Reflect.get(target, key);
    const { real } = this.deferred;
    const value: unknown = Reflect.get(real, key);
    return typeof value === "function" ? value.bind(real) : value;
  }
}

/** The `shortcuts` must hold both before and after the real object is made. */
export function standIn<Real extends object>(
  prototype: Real,
  deferred: Deferred<Real>,
  shortcuts: Partial<Real>,
): Real {
  return new Proxy(Object.create(prototype), new Forwarder(deferred, shortcuts));
}

/**
 * The headers of a message that may not have been made. Until it is, `read` and `write` serve, with names in lower
 * case. `write` says whether it took the value.
 */
export function standInHeaders(
  message: Deferred<Request | Response>,
  read: (name: string) => string | null,
  write?: (name: string, value: string) => boolean,
): Headers {
  const headers = new Deferred(() => message.real.headers);
  const get = (name: string): string | null =>
    !message.made && isName(name) ? read(name.toLowerCase()) : headers.real.get(name);
  return standIn(Headers.prototype, headers, {
    get,
    has: (name) => get(name) !== null,
    set(name, value) {
      const isTaken = !message.made && isName(name) && write?.(name.toLowerCase(), value);
      if (!isTaken) headers.real.set(name, value);
    },
  });
}

let isAccepted: boolean | undefined;

/** Whether `new Request` and `fetch` take a stand-in. They don't where a `Request` keeps its state in private fields. */
export function hostAcceptsStandIns(): boolean {
  if (isAccepted !== undefined) return isAccepted;
  const real = new Deferred(() => new Request("http://localhost/", { method: "PUT" }));
  try {
    const request = standIn(Request.prototype, real, {});
    // A host may copy any object that looks like a request, so its own getter has to take the stand-in too.
    isAccepted = new Request(request).method === "PUT" && Reflect.get(Request.prototype, "method", request) === "PUT";
  } catch {
    isAccepted = false;
  }
  return isAccepted;
}
