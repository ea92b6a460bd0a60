// Filters claims by verdict and by words: one table at a time, or on the scoreboard all of them.
{
  const [FIRST_ROWS, MORE_ROWS] = [25, 200];
  const formatCount = (count) => count.toLocaleString("en-US");
  const searchText = (elements) =>
    [...elements]
      .map((element) => element.textContent)
      .join(" ")
      .toLowerCase();

  /** Calls `onChange` with each new query, and gives a function that shows a query without calling it. */
  function setUpFilter(filter, onChange) {
    const input = filter.querySelector("input");
    const buttons = [...filter.querySelectorAll("button")];
    let verdict = "";
    const show = (query) => {
      verdict = query.verdict;
      input.value = query.text;
      for (const button of buttons) button.setAttribute("aria-pressed", button.value === verdict);
    };
    input.addEventListener("input", () => onChange({ text: input.value, verdict }));
    for (const button of buttons) {
      button.addEventListener("click", () => {
        const query = { text: input.value, verdict: button.value };
        show(query);
        onChange(query);
      });
    }
    filter.hidden = false;
    return show;
  }

  const wordsOf = ({ text }) => text.toLowerCase().split(/\s+/).filter(Boolean);

  /** Gives a function that applies a query and counts the matches. A word may also be found in `context`. */
  function setUpTable(claims, context = "") {
    const rows = [...claims.querySelectorAll("tbody tr")];
    const more = claims.querySelector(".more");
    let [matches, limit, texts] = [rows, FIRST_ROWS, undefined];

    function showRows() {
      const shown = new Set(matches.slice(0, limit));
      for (const row of rows) row.hidden = !shown.has(row);
      const left = matches.length - shown.size;
      more.hidden = left === 0;
      more.textContent =
        left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${formatCount(left)}` : `Show the other ${left}`;
      claims.querySelector("output").value = `${formatCount(matches.length)} of ${formatCount(rows.length)}`;
    }

    function apply(query) {
      const words = wordsOf(query);
      texts ??= rows.map((row) => searchText(row.cells));
      matches = rows.filter(
        (row, i) =>
          (query.verdict === "" || row.dataset.verdict === query.verdict) &&
          words.every((word) => texts[i].includes(word) || context.includes(word)),
      );
      limit = FIRST_ROWS;
      showRows();
      return matches.length;
    }

    more.addEventListener("click", () => {
      const firstNew = matches[limit];
      limit += MORE_ROWS;
      showRows();
      // The button has moved far down, or is gone.
      firstNew.tabIndex = -1;
      firstNew.focus();
    });
    const showQuery = setUpFilter(claims.querySelector(".filter"), apply);
    showRows();
    return (query) => {
      showQuery(query);
      return apply(query);
    };
  }

  function setUpScoreboard(filter) {
    const papers = [...document.querySelectorAll(".paper")].map((card) => {
      const context = searchText(card.querySelectorAll("h2, .byline, .run code"));
      const claims = card.querySelector(".claims");
      return { card, context, apply: claims ? setUpTable(claims, context) : () => 0 };
    });
    setUpFilter(filter, (query) => {
      const words = wordsOf(query);
      const isFiltered = query.verdict !== "" || words.length > 0;
      let total = 0;
      for (const { card, context, apply } of papers) {
        const count = apply(query);
        total += count;
        card.hidden = count === 0 && (query.verdict !== "" || !words.every((word) => context.includes(word)));
        card.querySelector(".found")?.replaceChildren(isFiltered ? ` (${formatCount(count)} found)` : "");
      }
      const shown = papers.filter(({ card }) => !card.hidden).length;
      const summary = `${formatCount(total)} found, in ${shown} of ${papers.length} notebooks`;
      filter.querySelector("output").value = isFiltered ? summary : "";
    });
  }

  const overall = document.querySelector("main > .scoreboard > .filter");
  if (overall) setUpScoreboard(overall);
  else document.querySelectorAll(".claims:has(> button.more)").forEach((claims) => setUpTable(claims));
}
