// Searches SECTIONS with MiniSearch as the visitor types.

const plain = text => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
const GREEK = { α: "alpha", β: "beta", λ: "lambda" }; // a letter and its name are one word
const SHORT = { thm: "theorem", th: "theorem", prop: "proposition", def: "definition", defn: "definition", alg: "algorithm", algo: "algorithm", sec: "section", sect: "section", "§": "section" };
const inFull = text => text.replace(/(§|\b[a-z]{2,4})\.?\s*(?=\d)/gi, (whole, word) => SHORT[word.toLowerCase()]?.concat(" ") ?? whole);
const index = new MiniSearch({
  fields: ["title", "text", "defines"],
  storeFields: ["title", "page", "text"],
  // "Definition 7" is also indexed as one word, so that it does not match every 7 near a definition.
  tokenize: text => [...(inFull(text).match(/\d+(?:\.\d+)+|[\p{L}\p{M}\p{N}]+/gu) ?? []), ...numbered(inFull(text))],
  processTerm: term => GREEK[plain(term)] ?? plain(term),
  searchOptions: {
    combineWith: "AND",
    boost: { title: 8, defines: 40 },
    boostDocument: id => (/^(\d|glossary)/.test(id) ? 2 : 1), // the notebooks and the glossary come first
    prefix: term => !/\d/.test(term),
    fuzzy: term => (term.length > 5 && !/\d/.test(term) ? 0.2 : false),
  },
});
index.addAll(SECTIONS);

function numbered(text) {
  const found = text.matchAll(/\b(definition|algorithm|example|theorem|proposition|exercise|table|section)s?\s+(\d+(?:\.\d+)*[a-z]?)/gi);
  return [...found].map(([, kind, number]) => `${kind} ${number}`);
}

function entry({ id, title, page, text, terms }) {
  const spellings = [...Object.keys(GREEK).filter(letter => terms.includes(GREEK[letter])), ...terms];
  const term = spellings.toSorted((a, b) => b.length - a.length).find(term => plain(text).includes(term)) ?? "";
  const at = plain(text).indexOf(term);
  const start = at > 70 ? text.indexOf(" ", at - 70) + 1 : 0;
  const [item, link, where, excerpt, mark] = ["li", "a", "span", "p", "mark"].map(tag => document.createElement(tag));
  Object.assign(link, { href: id, textContent: title });
  Object.assign(where, { className: "aside", textContent: page === title ? "" : ` in ${page}` });
  mark.textContent = text.slice(at, at + term.length);
  const after = text.slice(at + term.length).replace(/^(.{130}\S*)\s.*/, "$1 …");
  excerpt.append(start ? "… " : "", text.slice(start, at), mark, after);
  item.append(link, where, excerpt);
  return item;
}

const query = document.getElementById("query");
function search() {
  const found = index.search(query.value);
  const count = found.length > 40 ? `The best 40 of ${found.length} sections` : `Sections found: ${found.length}`;
  document.getElementById("count").textContent = query.value.trim() && count;
  document.getElementById("found").replaceChildren(...found.slice(0, 40).map(entry));
}

// The address holds the query, so Back, a reload and a link all show the same results.
function searchFromAddress() {
  query.value = new URLSearchParams(location.search).get("q") ?? "";
  search();
}
query.addEventListener("input", () => {
  search();
  history.replaceState(null, "", `?${new URLSearchParams({ q: query.value })}`);
});
searchFromAddress();
