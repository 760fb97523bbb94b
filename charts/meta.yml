# What every board shares. page.html supplies the headings, the prose and the tables.
source: marts
style:
  frame: {width: 1040, margin: 0, card_padding: 8}
  footer: {visible: false}
  timestamp: {visible: false}
  fonts:
    heading: {family: Inter Variable, case: none}
    label: {size: 12}
  charts:
    aspect_ratio: 1.6
    axis:
      title: {visible: true, font: {case: none, color: "#4a4c4f"}}
      grid: {width: 1}
    axis_y:
      position: left
      labels: {format: ",~f"}
      ticks: {count: 6}
      scale: {continuous: {zero: true}}
    legend:
      title: {visible: false}
      position: {edge: top}
      compact_columns: 3
    line:
      endpoint_labels: {visible: false}
    color:
      categorical:
        palette: ["#1f5fa3", "#e08a1e", "#3b9a6c", "#a0509b", "#c8402f", "#56b4e9", "#8c6d31"]
    marks:
      line: {stroke: {width: 2}, halo_multiplier: 0}
    category_colors:
      scorecard:
        values:
          Time to profit: "#1f5fa3"
          Profit: "#e08a1e"
          Return: "#3b9a6c"
          Coverage: "#a0509b"
          Default: "#c8402f"
          Perfect calibration: "#b0b2b8"
      model:
        values:
          With transactor score: "#1f5fa3"
          Without transactor score: "#e08a1e"
      estimate:
        values:
          Estimate: "#16324f"
          Lower 95% bound: "#a9bfd6"
          Upper 95% bound: "#a9bfd7"
