import { describe, expect, test } from "vitest";
import { echo, echoing, named, startOn, usableHosts } from "./echo.js";

describe.each(usableHosts)("%s", (host) => {
  test("middleware may call next twice", async () => {
    const twice = async (request, next) => (await next(request)) && next(request);
    const { url } = await startOn(host, echo, echoing, { middleware: [twice] });
    expect(await (await fetch(`${url}/echo`, named)).json()).toEqual({ name: "a" });
  });

  test("middleware that uses the body up is the server's fault, not the caller's", async () => {
    const greedy = async (request, next) => (await request.text()) && next(request);
    const { url, errors } = await startOn(host, echo, echoing, { middleware: [greedy] });
    expect((await fetch(`${url}/echo`, named)).status).toBe(500);
    expect(errors[0].message).toContain("request.clone()");
  });

  test("a Response that middleware has read is a 500 that is reported", async () => {
    const logging = async (request, next) => {
      const response = await next(request);
      return (await response.text()) && response;
    };
    const { url, errors } = await startOn(host, echo, echoing, { middleware: [logging] });
    expect((await fetch(`${url}/echo`, named)).status).toBe(500);
    expect(errors[0].message).toContain("response.clone()");
  });
});
