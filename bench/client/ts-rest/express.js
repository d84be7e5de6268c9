export * from "@ts-rest/express";
export { default as express } from "express";
