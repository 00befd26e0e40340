// Order Sphinx's search results for a learner, and quote the prose, which passages.js holds.

const QUOTED = 240; // characters
DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false; // its own quote the menus, and need a server

const QUERY = (new URLSearchParams(location.search).get("q") ?? "").toLowerCase().trim();
const STEMS = [...Search._parseQuery(QUERY)[1]];
// A stem may end in a letter that the word lacks: "immunity" is under "immun", "theory" "theori".
const WORDS = STEMS.map((stem) => stem.replace(/(?<=...)i$/, ""));
const hasAll = (text) => WORDS.every((word) => text.toLowerCase().includes(word));

// First a lesson with the words in its title; then lessons, by how much they say; then the rest.
Scorer.score = ([page, title, anchor, , score, , kind]) => {
  if (kind === "object") return /[._]/.test(QUERY) ? score + 200 : score;
  const mentions = anchor ? 0 : (PASSAGES[page] ?? []).filter(([, text]) => hasAll(text)).length;
  const isLesson = /^notebooks\/\d/.test(page);
  return score + Math.min(mentions, 40) + 20 * isLesson + 50 * (!anchor && hasAll(title));
};

function quote(result) {
  const [page, anchor] = result.querySelector("a").getAttribute("href").split(/\.html#?/);
  const texts = (PASSAGES[page] ?? []).filter(([at]) => !anchor || at === anchor).map(([, text]) => text);
  const hasAny = (text) => WORDS.some((word) => text.toLowerCase().includes(word));
  const text =
    texts.find((text) => hasAll(text) && text.toLowerCase().includes(QUERY)) ??
    texts.find(hasAll) ??
    texts.find(hasAny) ??
    texts.find(Boolean);
  if (!text) return;
  const first = Math.min(...WORDS.map((word) => text.toLowerCase().indexOf(word)).filter((at) => at >= 0));
  const start = Number.isFinite(first) && first > QUOTED / 2 ? text.indexOf(" ", first - QUOTED / 3) + 1 : 0;
  const end = text.indexOf(" ", start + QUOTED);
  const words = `${start ? "… " : ""}${end < 0 ? text.slice(start) : `${text.slice(start, end)} …`}`;
  const shown = element("p", { className: "context" }, words);
  for (const word of WORDS) _highlightText(shown, word, "highlighted");
  result.append(shown);
}

new MutationObserver((changes) => {
  const added = changes.flatMap((change) => [...change.addedNodes]);
  added.filter((node) => node.matches?.("ul.search > li")).forEach(quote);
}).observe(document.documentElement, { childList: true, subtree: true });
