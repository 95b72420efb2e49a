export const isBrowserBuild = process.env.BROWSER_BUILD === "1";

/** For what the build that a page ships leaves out: Node's requests, the checks of declarations, and the count of memory. */
export const outsideBrowser = isBrowserBuild ? { describe: describe.skip, test: test.skip } : { describe, test };

/** Matches an error that starts with `problem` and goes on to give `advice`, which the browser build has none of. */
export function advised(problem, advice) {
  return new RegExp(`${problem.source}.*${isBrowserBuild ? "a development build says more" : advice.source}`);
}
