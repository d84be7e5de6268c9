// `built` is the URL of typia-source.mts after typia's transform.
export async function guard(workload, strict, built) {
  const { open, closed } = await import(built);
  return (strict ? closed : open)[workload];
}

export async function reporter(built) {
  const { validateUser } = await import(built);
  return {
    issuesOf: (value) => validateUser(value).errors,
    // Typia words no message: the expected type is the nearest thing.
    messageOf: (issue) => issue.expected,
    fieldOf: (issue) => issue.path.split(/[.[]/)[1],
  };
}
