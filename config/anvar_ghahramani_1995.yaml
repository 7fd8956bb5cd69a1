# Anvar & Ghahramani (1995), "Dynamic active earth pressure against retaining walls".
# The dilation angle is phi - 35, as in the paper.
title: "Anvar & Ghahramani (1995): zero extension lines"

sweeps:
  coefficients:
    method: zero_extension
    grid:
      delta: {start: 0, stop: 40, step: 5}
      phi: {start: 15, stop: 45, step: 0.5}
  shaken:
    method: zero_extension
    grid: &test {phi: 39, delta: 18, kh: {start: 0, stop: 0.6, step: 0.01}}
  mononobe_okabe:
    method: wedge
    grid: *test
  whitman:
    method: whitman
    grid: {<<: *test, delta: 0}   # the rule has no wall friction

charts:
  figure_4_static: &coefficient
    title: "Figure 4. Static coefficient"
    sweep: coefficients
    x: phi
    y: K_static
    curves: delta
    at: {delta: [0, 10, 20, 30, 40]}
    note: On rough walls the static coefficient is far below Coulomb's, and unsafe.
  figure_4_dynamic:
    <<: *coefficient
    title: "Figure 4. Dynamic coefficient"
    y: K_dynamic
    note: No curve goes below φ = δ, a fully rough wall.
  figure_5:
    title: "Figure 5. Comparison with Mononobe-Okabe and Whitman"
    sweep: shaken
    compare: [mononobe_okabe, whitman]
    x: kh
    y: thrust_h
    note: The paper's coefficient is the horizontal thrust / 1000. Its test results are not shown.

tables:
  static: &grid
    title: Static coefficient (eq. 18)
    sweep: coefficients
    values: K_static
    rows: delta
    columns: phi
    at: {phi: {start: 15, stop: 45, step: 5}}
  dynamic:
    <<: *grid
    title: Dynamic coefficient (eq. 19)
    values: K_dynamic
