// Draws each chart with Vega-Lite at the width that it has, so that its text keeps its size.
const COLOURS = ["#1f5fa3", "#d9820f", "#2f8f62", "#a0509b", "#c8402f", "#4aa3d8", "#8c6d31"];
const SHADES = ["#8c2d04", "#c2500a", "#e67e22", "#e8ae68", "#b9ab90", "#93a9b6", "#6baed6", "#3f8cc4", "#1f5fa3", "#0b2f63"];
const INK = "#1c2733";
const GREY = "#8a929c";

const numbers = (options) => {
  const { format } = new Intl.NumberFormat("en", options);
  return (value) => format(value).replace(/^-/, "−");
};
const places = (count) => ({ minimumFractionDigits: count, maximumFractionDigits: count });
const months = new Intl.DateTimeFormat("en", { month: "short", year: "numeric", timeZone: "UTC" });
const [whole, cents] = [numbers(places(0)), numbers(places(2))];
const shortPercent = numbers({ style: "percent", maximumFractionDigits: 2 });
const plain = numbers({ maximumSignificantDigits: 4 });
// How each kind of figure reads on an axis, and in a tooltip.
const FORMATS = {
  money: {
    axis: numbers({ notation: "compact", maximumSignificantDigits: 3 }),
    tip: (value) => (Math.abs(value) < 100 ? cents : whole)(value),
  },
  percent: { axis: shortPercent, tip: numbers({ style: "percent", ...places(1) }) },
  rate: { axis: shortPercent, tip: numbers({ style: "percent", ...places(2) }) },
  count: { axis: whole, tip: whole },
  number: { axis: plain, tip: plain },
  month: { axis: months.format, tip: months.format },
  text: { axis: String, tip: String },
};

// Series as the legend shows them. A `dashed` one is a grey line to compare with.
function seriesOf(chart) {
  const names = [...new Set(chart.points.map((point) => point.series ?? ""))];
  const solid = names.filter((name) => !chart.dashed?.includes(name));
  return names.map((name) => {
    const place = solid.indexOf(name);
    const shade = SHADES[Math.round((place * (SHADES.length - 1)) / (solid.length - 1))];
    const isShaded = solid.length > COLOURS.length || (chart.shaded && solid.length > 1);
    const colour = name === chart.bold ? INK : place < 0 ? GREY : isShaded ? shade : COLOURS[place];
    return { name, isDashed: place < 0, isBold: name === chart.bold, colour };
  });
}

// A tooltip's text for each value of x, with every series that has a point there.
function tipsOf(chart, points) {
  const [sayX, sayY] = [FORMATS[chart.x_format].tip, FORMATS[chart.y_format].tip];
  const tips = new Map();
  for (const { x, y, series, low, high } of points) {
    const heading = chart.x_label ? `${chart.x_label}: ${sayX(x)}` : sayX(x);
    const interval = low == null || high == null ? "" : ` (95% interval: ${sayY(low)} to ${sayY(high)})`;
    tips.set(x, `${tips.get(x) ?? heading}\n${series ?? chart.title}: ${sayY(y)}${interval}`);
  }
  return [...tips].map(([x, tip]) => ({ x, tip }));
}

function axis(format, title, tickCount) {
  const labelExpr = `say(datum.value, "${format}")`;
  return { title: title ?? null, labelExpr, tickCount, tickMinStep: format === "count" ? 1 : undefined };
}

// Lines or columns along a number or a month.
function alongLayers(chart, points, width, colour) {
  const isTime = chart.x_format === "month";
  const tips = tipsOf(chart, points).sort((a, b) => a.x - b.x);
  const halfway = (place, step) => {
    const [here, next] = [tips[place].x, tips[place + step]?.x];
    const beyond = chart.type === "columns" ? (step * 15 * 864e5) : 0;
    return next === undefined ? here + beyond : (here + next) / 2;
  };
  const bands = tips.map((tip, place) => ({ ...tip, from: halfway(place, -1), to: halfway(place, 1) }));
  // Whole months, or Vega would label several days of a short book with the same month.
  const room = Math.max(2, Math.floor(width / (isTime ? 115 : 75)));
  const step = [1, 2, 3, 6, 12, 24, 60].find((each) => tips.length / each <= room) ?? 120;
  const onStep = (x) => (12 * new Date(x).getUTCFullYear() + new Date(x).getUTCMonth()) % step === 0;
  const values = isTime ? tips.map((tip) => tip.x).filter(onStep) : undefined;
  const x = {
    field: "x",
    type: "quantitative",
    scale: { zero: false, nice: false },
    axis: { ...axis(chart.x_format, chart.x_label, room), values, grid: false },
  };
  const y = { field: "y", type: "quantitative", axis: axis(chart.y_format, chart.y_label, 5) };
  const dashes = { condition: { test: "datum.isDashed", value: [5, 4] }, value: [1, 0] };
  const weight = { condition: { test: "datum.isBold", value: 3.5 }, value: 2 };
  const thickness = Math.max(1, Math.min(24, (0.7 * (width - 60)) / tips.length));
  const marked = { values: points.filter((point) => point.mark) };
  const isLate = `datum.x > ${(tips[0].x + 3 * tips.at(-1).x) / 4}`;
  const align = { expr: `${isLate} ? "right" : "center"` };
  const main = chart.type === "columns"
    ? { mark: { type: "bar", size: thickness, orient: "vertical" }, encoding: { x, y, color: colour } }
    : { mark: { type: "line", point: tips.length < 3 || chart.dots }, encoding: { x, y, color: colour, strokeDash: dashes, strokeWidth: weight } };
  return [
    points.some((point) => point.low != null) && {
      data: { values: points.filter((point) => point.low != null) },
      mark: { type: "area", opacity: 0.16 },
      encoding: { x, y: { ...y, field: "low" }, y2: { field: "high" }, color: colour },
    },
    { ...main, name: "main" },
    marked.values.length && { data: marked, mark: { type: "circle", size: 90, opacity: 1, color: INK }, encoding: { x, y } },
    marked.values.length && { data: marked, mark: { type: "text", dy: -13, fontWeight: 600, align }, encoding: { x, y, text: { field: "mark" } } },
    {
      name: "hover",
      data: { values: bands },
      mark: { type: "rect", color: INK, opacity: 0 },
      encoding: { x: { ...x, field: "from" }, x2: { field: "to" }, tooltip: { field: "tip" } },
    },
  ];
}

// Horizontal bars, one for each category, in the query's order.
function barLayers(chart, points, width, colour) {
  const tips = tipsOf(chart, points);
  const scale = { domain: tips.map((tip) => tip.x), paddingInner: 0.3, paddingOuter: 0.15 };
  const y = { field: "x", type: "nominal", scale, axis: { title: null, labelLimit: 0.42 * width, ticks: false, domain: false, labelPadding: 6 } };
  const x = { field: "y", type: "quantitative", axis: axis(chart.y_format, chart.y_label, Math.max(2, width / 130)) };
  return [
    { name: "main", mark: "bar", encoding: { x, y, color: colour, order: { field: "place" } } },
    points.some((point) => point.low != null) && {
      data: { values: points.filter((point) => point.low != null) },
      mark: { type: "rule", color: INK, strokeWidth: 1.5 },
      encoding: { x: { ...x, field: "low" }, x2: { field: "high" }, y },
    },
    { name: "hover", data: { values: tips }, mark: { type: "rect", color: INK, opacity: 0 }, encoding: { y, tooltip: { field: "tip" } } },
  ];
}

function specOf(chart, series, width) {
  const points = chart.points.map((point, place) => ({
    ...point,
    place,
    x: chart.x_format === "month" ? Date.parse(point.x) : point.x,
    ...series.find(({ name }) => name === (point.series ?? "")),
  }));
  const scale = { domain: series.map((each) => each.name), range: series.map((each) => each.colour) };
  const colour = { field: "name", type: "nominal", scale, legend: null };
  const isBars = chart.type === "bars";
  const text = { labelFontSize: 12, titleFontSize: 12, titleFontWeight: 400, labelColor: "#47525e", titleColor: "#47525e" };
  return {
    width,
    height: isBars ? 50 + 26 * new Set(points.map((point) => point.x)).size : 270,
    autosize: { type: "fit", contains: "padding" },
    padding: { left: 2, right: 6, top: 8, bottom: 2 },
    data: { values: points },
    layer: (isBars ? barLayers : alongLayers)(chart, points, width, colour).filter(Boolean),
    config: {
      aria: false,
      font: getComputedStyle(document.body).fontFamily,
      view: { stroke: null },
      text: { fontSize: 12, color: INK },
      axis: { ...text, gridColor: "#e6e9ed", domainColor: "#b9c0c8", tickColor: "#b9c0c8", labelOverlap: !isBars || undefined },
    },
  };
}

function legendOf(series) {
  const legend = Object.assign(document.createElement("ul"), { className: "legend" });
  for (const { name, colour, isDashed } of series) {
    const item = legend.appendChild(Object.assign(document.createElement("li"), { textContent: name }));
    item.style.setProperty("--swatch", `${isDashed ? "2px dashed" : "6px solid"} ${colour}`);
  }
  return legend;
}

function showTooltip(_handler, event, _item, text) {
  const tooltip = document.getElementById("tooltip");
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = text;
  const left = Math.min(event.clientX + 14, document.documentElement.clientWidth - tooltip.offsetWidth - 8);
  const top = Math.min(event.clientY + 14, innerHeight - tooltip.offsetHeight - 8);
  tooltip.style.translate = `${Math.max(8, left)}px ${top}px`;
}
addEventListener("scroll", () => showTooltip());

async function drawChart(box) {
  const width = box.clientWidth;
  if (!width || width === box.drawnWidth) return;
  box.drawnWidth = width;
  const chart = JSON.parse(box.querySelector("script").textContent);
  const series = seriesOf(chart);
  const plot = Object.assign(document.createElement("div"), { className: "plot", role: "img", ariaLabel: chart.title });
  for (const old of box.querySelectorAll(".legend, .plot")) old.remove();
  box.append(...(series[0].name ? [legendOf(series)] : []), plot);
  await vegaEmbed(plot, specOf(chart, series, width), {
    renderer: "svg",
    actions: false,
    tooltip: showTooltip,
    expressionFunctions: { say: { fn: (value, format) => FORMATS[format].axis(value) } },
  });
}

function drawShownCharts() {
  if (matchMedia("print").matches && document.querySelector(".plot")) return;
  return Promise.all([...document.querySelectorAll(".chart")].map(drawChart));
}
