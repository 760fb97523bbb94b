// Shows the figures that match the controls, and keeps the choice in the address.
const controls = [...document.querySelectorAll(".controls select")];

async function showChosen() {
  document.body.ariaBusy = "true";
  const chosen = new Map(controls.map((control) => [control.name, control.value]));
  for (const repeats of document.querySelectorAll(".repeats")) {
    const figures = [...repeats.querySelectorAll("[data-when]")];
    for (const figure of figures) {
      const wanted = Object.entries(JSON.parse(figure.dataset.when));
      figure.hidden = wanted.some(([name, value]) => chosen.has(name) && chosen.get(name) !== value);
    }
    repeats.querySelector(".unmatched").hidden = figures.some((figure) => !figure.hidden);
  }
  await drawShownCharts();
  document.body.ariaBusy = "false";
}

const address = new URL(location);
for (const control of controls) {
  const asked = address.searchParams.get(control.name);
  if ([...control.options].some((option) => option.value === asked)) control.value = asked;
  control.addEventListener("change", () => {
    address.searchParams.set(control.name, control.value);
    history.replaceState(null, "", address.search + location.hash);
    showChosen();
  });
}
addEventListener("resize", drawShownCharts);

// On a phone the menu is one row, which scrolls.
const here = document.querySelector("nav [aria-current]");
here.parentNode.scrollLeft = here.offsetLeft - innerWidth / 2 + here.offsetWidth / 2;

// Paper cannot be unfolded. The warnings keep to their names, which the page on the data explains.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll(".folded details:not([open])")];
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});
showChosen();
