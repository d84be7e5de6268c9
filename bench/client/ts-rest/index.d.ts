export * from "@ts-rest/core";
export * as z from "zod";
