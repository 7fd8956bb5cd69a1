# Every published value beside ours: open validation/index.html in the results folder.
title: Validation against published values
validation: true

sweeps:
  mononobe_okabe:               # to hold against any textbook's table
    method: wedge
    grid:
      delta_ratio: [0, 1/2, 2/3]
      phi: {start: 20, stop: 45, step: 5}
      kh: [0, 0.1, 0.2, 0.3]

tables:
  mononobe_okabe:
    title: Active coefficient of a vertical wall under level ground
    sweep: mononobe_okabe
    rows: [delta_ratio, phi]
    columns: kh
    decimals: 4
