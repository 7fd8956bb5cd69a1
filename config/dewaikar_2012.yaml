# Dewaikar, Pandey & Dixit (2012), "Active thrust on an inclined retaining wall with inclined
# cohesionless backfill due to surcharge effect". Their θ is back_angle. The wall is 1 m high, so
# surcharge_height is their H_r = h/H.
title: "Dewaikar, Pandey & Dixit (2012): thrust from surcharge"

sweeps:
  ratios:
    method: kotter
    grid:
      height: 1
      delta_ratio: 2/3
      beta_ratio: [0.4, 0.6, 0.8]
      phi: {start: 25, stop: 40, step: 1}
      back_angle: {start: 65, stop: 90, step: 1}
  slopes:
    method: kotter
    grid:
      height: 1
      delta_ratio: 2/3
      back_angle: [65, 70, 75, 80, 90]
      phi: &friction [25, 30, 35, 40]
      beta: {start: 0, stop: 32, step: 0.5}
  wall_friction:
    method: kotter
    grid:
      height: 1
      back_angle: [70, 80, 90]
      beta: [0, 16, 24, 32]
      phi: *friction
      delta: {start: 0, stop: 40, step: 1}

charts:
  figure_04: &by_back_angle
    title: "Figure 4. Height of the thrust against back angle, β = 0.8φ"
    sweep: ratios
    x: back_angle
    y: surcharge_height
    curves: phi
    at: {phi: *friction, beta_ratio: 0.8}
  figure_05:
    <<: *by_back_angle
    title: "Figure 5. Height of the thrust against back angle, β = 0.6φ"
    at: {phi: *friction, beta_ratio: 0.6}
  figure_06: &by_slope
    title: "Figure 6. Height of the thrust against slope, back angle 65°"
    sweep: slopes
    x: beta
    y: surcharge_height
    curves: phi
    y_range: [0.3, 1]
    at: {back_angle: 65}
  figure_07:
    <<: *by_slope
    title: "Figure 7. Height of the thrust against slope, back angle 70°"
    at: {back_angle: 70}
  figure_08:
    <<: *by_slope
    title: "Figure 8. Height of the thrust against slope, back angle 75°"
    at: {back_angle: 75}
  figure_09:
    title: "Figure 9. Height of the thrust against wall friction"
    sweep: wall_friction
    x: delta
    y: surcharge_height
    curves: beta
    panels: back_angle
    at: {phi: 40, beta: [16, 24, 32], back_angle: [70, 80]}
    note: The paper's text has the height rise with wall friction, and gives no back angle.
  figure_10:
    <<: *by_slope
    title: "Figure 10. Height of the thrust against slope, vertical wall"
    at: {back_angle: 90}
  figure_11:
    title: "Figure 11. Height of the thrust on a smooth vertical wall"
    sweep: wall_friction
    x: phi
    y: surcharge_height
    y_range: [0, 1]
    at: {back_angle: 90, beta: 0, delta: 0}
  figure_12: &coefficient
    title: "Figure 12. Surcharge coefficient for β = 0.4φ"
    sweep: ratios
    x: phi
    y: Kaq
    curves: back_angle
    at: {back_angle: &backs [65, 70, 75, 80, 85, 90], beta_ratio: 0.4}
  figure_13:
    <<: *coefficient
    title: "Figure 13. Surcharge coefficient for β = 0.6φ"
    at: {back_angle: *backs, beta_ratio: 0.6}
  figure_14:
    <<: *coefficient
    title: "Figure 14. Surcharge coefficient for β = 0.8φ"
    at: {back_angle: *backs, beta_ratio: 0.8}
  figure_15:
    <<: *by_slope
    title: "Figure 15. Surcharge coefficient against slope, back angle 80°"
    y: Kaq
    y_range: [0.2, 1]
    at: {back_angle: 80}
    note: The values of Soubra & Macuh, which the paper adds, are in the validation report.

tables:
  table_1:
    title: "Table 1. Height of the thrust from surcharge"
    sweep: ratios
    values: surcharge_height
    rows: [back_angle, phi]
    columns: beta_ratio
    decimals: 3
    at: {back_angle: [70, 80], phi: *friction}
    note: For 80° the paper prints the coefficients of its Table 2 in place of the heights.
  table_2:
    title: "Table 2. Surcharge coefficient"
    sweep: ratios
    values: [Kaq, Kq]
    rows: [phi, beta_ratio]
    at: {back_angle: 80, phi: *friction}
