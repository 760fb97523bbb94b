// Shows the rows whose first cell is what was typed, or else the first few that contain it.
for (const finder of document.querySelectorAll(".finder figure")) {
  const { labels, rows } = JSON.parse(finder.querySelector("script").textContent);
  const box = finder.querySelector("input");
  const make = (tag, ...content) => {
    const element = document.createElement(tag);
    element.append(...content);
    return element;
  };
  const lines = (row) =>
    row.flatMap((cell, at) => (cell === "–" ? [] : [make("dt", labels[at]), make("dd", cell)]));

  const showFound = () => {
    const typed = box.value.trim();
    const exact = rows.filter((row) => row[0] === typed);
    const alike = rows.filter((row) => row[0].toLowerCase().includes(typed.toLowerCase()));
    const found = exact.length ? exact : alike;
    const shown = typed ? found.slice(0, 3) : [];
    const count = `${found.length.toLocaleString("en")} ${typed ? "match" : "can be found here"}.`;
    const said = found.length > shown.length ? count : found.length ? "" : "No id has that in it.";
    const lists = shown.map((row) => make("dl", ...lines(row)));
    finder.querySelector(".found").replaceChildren(...lists, make("p", said));
  };
  box.value = address.searchParams.get(box.name) ?? "";
  box.addEventListener("input", () => {
    address.searchParams.set(box.name, box.value);
    history.replaceState(null, "", address.search + location.hash);
    showFound();
  });
  showFound();
}
