import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { queries } from "./api.js";

const CONCURRENCY = 2;

interface Upload {
  id: number;
  file: File;
  state: "waiting" | "sending" | "done" | "failed";
}

const uploadOptions = queries.mutationOptions("POST:/attachments", {
  // A refusal such as 413 would only be repeated.
  retry: (failures, { status = 500 }) => failures < 2 && status >= 500,
  retryDelay: (failures) => 200 * 2 ** failures,
});

/** Runs jobs in the order given, a few at a time. */
function createQueue(limit: number): (job: () => Promise<void>) => void {
  const waiting: (() => Promise<void>)[] = [];
  let workers = 0;
  return async (job) => {
    waiting.push(job);
    if (workers === limit) return;
    workers++;
    for (let next = waiting.shift(); next; next = waiting.shift()) await next();
    workers--;
  };
}

const enqueue = createQueue(CONCURRENCY);
let lastId = 0;

export function Uploads(): ReactNode {
  const [uploads, setUploads] = useState<Record<number, Upload>>({});
  const { mutateAsync } = useMutation(uploadOptions);

  function send(file: File, id: number): void {
    const mark = (state: Upload["state"]): void => setUploads((all) => ({ ...all, [id]: { id, file, state } }));
    mark("waiting");
    enqueue(() => {
      mark("sending");
      return mutateAsync({ body: { file } }).then(
        () => mark("done"),
        () => mark("failed"),
      );
    });
  }

  return (
    <section aria-label="Attachments">
      <h2>Attachments</h2>
      <label className="picker">
        Choose files
        <input
          type="file"
          multiple
          onChange={({ target }) => {
            for (const file of target.files ?? []) send(file, ++lastId);
            target.value = "";
          }}
        />
      </label>
      <ul>
        {Object.values(uploads).map(({ id, file, state }) => (
          <li key={id} className="upload">
            <span>{file.name}</span>
            {state === "failed" && (
              <button type="button" className="quiet" onClick={() => send(file, id)}>
                Retry
              </button>
            )}
            <small className={state}>{state}</small>
          </li>
        ))}
      </ul>
    </section>
  );
}
