import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { queries } from "./api.js";

export function Feed(): ReactNode {
  const { data, isError } = useQuery(
    queries.streamOptions("GET:/activity", {}, { mode: "all", maxEvents: 5, reconnect: 4000 }),
  );
  return (
    <section aria-label="Activity">
      <h2>Activity</h2>
      {isError && <p role="alert">The feed is not available.</p>}
      {!isError && !data?.length && <p className="note">Nothing has happened yet.</p>}
      <ul>
        {data?.toReversed().map(({ id, who, what, title }) => (
          <li key={id}>
            <b>{who}</b> {what} <i>{title}</i>
          </li>
        ))}
      </ul>
    </section>
  );
}
