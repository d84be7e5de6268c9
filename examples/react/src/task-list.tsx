import { keepPreviousData, useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import type { Task } from "../contract.js";
import { queries } from "./api.js";

function useDebounced(value: string, milliseconds: number): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}

const toggleOptions = queries.mutationOptions("PATCH:/tasks/:id", {
  optimistic: ({ params, body }, update) =>
    update("GET:/tasks", {}, (page) => ({
      ...page,
      tasks: page.tasks.map((task) => (task.id === params.id ? { ...task, ...body } : task)),
    })),
});

function TaskRow({ task: { id, title, owner, done } }: { task: Task }): ReactNode {
  const { mutate, error } = useMutation(toggleOptions);
  return (
    <li>
      <label className="task">
        <input type="checkbox" checked={done} onChange={() => mutate({ params: { id }, body: { done: !done } })} />
        <span>{title}</span>
        <small>{owner}</small>
      </label>
      {error && <p role="alert">{error.status === 404 ? error.body.message : "That change was not saved."}</p>}
    </li>
  );
}

export function TaskList(): ReactNode {
  const [search, setSearch] = useState("");
  const q = useDebounced(search.trim(), 300);
  const list = useInfiniteQuery(
    queries.infiniteQueryOptions(
      "GET:/tasks",
      { query: q ? { q } : {} },
      { pageParam: "cursor", getNextPageParam: (page) => page.next_cursor, placeholderData: keepPreviousData },
    ),
  );
  const tasks = list.data?.pages.flatMap((page) => page.tasks);

  return (
    <section aria-label="Tasks" aria-busy={list.isFetching}>
      <input
        type="search"
        aria-label="Search"
        placeholder="Search tasks"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {list.isPending && <p className="note">Loading tasks…</p>}
      {tasks?.length === 0 && <p className="note">{q ? `No task matches “${q}”.` : "No tasks yet."}</p>}
      <ul>
        {tasks?.map((task) => (
          <TaskRow key={task.id} task={task} />
        ))}
      </ul>
      {list.isError && (
        <p role="alert" className="note">
          The tasks could not be loaded.{" "}
          <button type="button" className="quiet" onClick={() => list.refetch()}>
            Try again
          </button>
        </p>
      )}
      {list.hasNextPage && !!tasks?.length && (
        <button type="button" className="quiet" disabled={list.isFetching} onClick={() => list.fetchNextPage()}>
          Load more
        </button>
      )}
    </section>
  );
}
