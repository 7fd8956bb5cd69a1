# Stored with format 1. Every later release must open this study, its wall and its cubes unchanged.
title: Format 1
validation: false
explorers: false
book: false
sweeps:
  wedge:
    method: mononobe_okabe
    grid:
      phi: {start: 20, stop: 30, step: 5}
      kh: [0, 0.2, 0.4]
      theta: {start: 0, stop: 20, num: 3}
      delta_ratio: 2/3
      side: active
      crack: false
  wall:
    wall: wall.yaml
    code: asd
    outputs: [sliding, governing, passes]
    grid:
      foundation.base_friction: [20, 28]
fits:
  lines: {sweep: wedge, at: {kh: 0}}
charts:
  curves: {sweep: wedge, x: theta, y: K, curves: phi, panels: kh, y_range: [0, 1], note: A note}
  map: {sweep: wedge, x: theta, y: phi, z: K, levels: [0.3], at: {kh: 0}, title: A title}
tables:
  table: {sweep: wedge, values: [K, wedge_angle], rows: [kh, phi], columns: theta, decimals: 2}
