/** Thrown by a route to answer with an error. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Returned by a route that answers with more than a body. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: unknown = {},
    readonly headers: Record<string, string> = {},
  ) {}
}

export function found(value) {
  if (value === undefined || value === null) throw new HttpError(404, 'Not Found');
  return value;
}

export function validate(isValid, message) {
  if (!isValid) throw new HttpError(422, `Validation Failed: ${message}`);
}

/** One page of a list, with the link to the next. */
export function paged({ url, query }, items, wrap = (page) => page) {
  const size = Math.min(query.per_page ?? 30, 100);
  const page = query.page ?? 1;
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  const headers = page * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return new Reply(200, wrap(items.slice((page - 1) * size, page * size)), headers);
}
