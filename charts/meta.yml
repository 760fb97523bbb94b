# What every board shares. page.html supplies the headings, the prose and the footer.
source: marts
style:
  frame: {width: 1040, margin: 0, card_padding: 8}
  footer: {visible: false}
  timestamp: {visible: false}
  fonts:
    heading: {family: Inter, case: none}
    label: {size: 12}
  charts:
    aspect_ratio: 1.6
    axis:
      title: {visible: true, font: {case: none}}
      grid: {width: 1}
    axis_y: {position: left}
    legend:
      title: {visible: false}
    line:
      endpoint_labels: {visible: false}
    table:
      pagination: {enabled: false}
      symbol_mode: all
      header: {font: {case: none}}
      row: {height: 22}
    category_colors:
      scorecard:
        values:
          Time to profit: category[1]
          Profit: category[2]
          Return: category[3]
          Coverage: category[4]
          Default: category[5]
