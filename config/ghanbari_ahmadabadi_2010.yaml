# Ghanbari & Ahmadabadi (2010), "Active earth pressure on inclined retaining walls in static and
# pseudo-static conditions". Their LEM is wedge, their HSM is slices, and their β is wedge_angle.
# Where a caption leaves an input open, it is that of Table 3: phi = 30, delta = 2 phi / 3.
title: "Ghanbari & Ahmadabadi (2010): inclined walls"

sweeps:
  lem:
    method: wedge
    grid:
      delta_ratio: 2/3
      kv_ratio: [-1, -0.5, 0, 0.5, 1]
      phi: {start: 20, stop: 45, step: 1}
      kh: {start: 0, stop: 0.3, step: 0.01}
      theta: {start: 0, stop: 30, step: 1}
  hsm:
    method: slices
    grid:
      delta_ratio: 2/3
      kv_ratio: [0]
      phi: [20, 25, 30]
      kh: {start: 0, stop: 0.3, step: 0.01}
      theta: {start: 0, stop: 30, step: 1}
  lem_pressure:
    method: wedge
    grid: &profile
      phi: 30
      delta_ratio: 2/3
      theta: [0, 10, 20]
      kv: [0, 0.1]
      kh: [0, 0.05, 0.1, 0.2]
      relative_depth: {start: 0, stop: 1, step: 0.01}
  hsm_pressure:
    method: slices
    grid: *profile
  cohesive:
    method: slices
    grid:
      phi: 20
      delta_ratio: [1/2, 2/3]
      c: [0, 10, 20]
      kh: [0, 0.05, 0.1, 0.15, 0.2]
      kv_ratio: 0.05
      crack: false              # the paper counts tension

fits:
  equations_12_to_15:
    title: Equations 12 to 15
    sweep: lem
    at:
      phi: &friction [20, 25, 30, 35, 40]
      theta: {start: 0, stop: 30, step: 5}
      kh: [0, 0.1, 0.2]
      kv_ratio: 0

charts:
  figure_02:
    title: "Figure 2. Failure plane against wall inclination"
    sweep: lem
    x: theta
    y: wedge_angle
    curves: phi
    at: {phi: *friction, kh: 0, kv_ratio: 0}
  figure_03:
    title: "Figure 3. Static coefficient against wall inclination"
    sweep: lem
    x: theta
    y: K
    curves: phi
    at: {phi: *friction, kh: 0, kv_ratio: 0}
  figure_04:
    title: "Figure 4. Seismic coefficient against wall inclination"
    sweep: lem
    x: theta
    y: K
    curves: kh
    at: {phi: 30, kh: &shaking [0, 0.05, 0.1, 0.2], kv_ratio: 0}
  figure_05:
    title: "Figure 5. Seismic coefficient against friction angle"
    sweep: lem
    x: phi
    y: K
    curves: kh
    at: {theta: 10, kh: *shaking, kv_ratio: 0}
  figure_06:
    title: "Figure 6. Seismic coefficient against horizontal acceleration"
    sweep: lem
    x: kh
    y: K
    curves: theta
    at: {phi: 30, theta: [0, 10, 20, 30], kv_ratio: 0}
  figure_07:
    title: "Figure 7. Effect of vertical acceleration"
    sweep: lem
    x: kh
    y: K
    curves: kv_ratio
    at: {phi: 30, theta: 20}
    note: The paper's text has K rise with the ratio. By its eq. 8 that needs kv to act downward.
  figure_08:
    title: "Figure 8. Pressure on an inclined wall, by limit equilibrium"
    sweep: lem_pressure
    x: pressure
    y: relative_depth
    curves: kh
    panels: kv
    at: {theta: 20}
  figure_12:
    title: "Figure 12. Seismic pressure, by slices and by limit equilibrium"
    sweep: hsm_pressure
    compare: [lem_pressure]
    x: pressure
    y: relative_depth
    at: {theta: 10, kh: 0.2, kv: 0}
  figure_13:
    title: "Figure 13. Pressure by slices, for several accelerations"
    sweep: hsm_pressure
    x: pressure
    y: relative_depth
    curves: kh
    at: {theta: 10, kv: 0}
  figure_14:
    title: "Figure 14. Pressure by slices, for several wall inclinations"
    sweep: hsm_pressure
    x: pressure
    y: relative_depth
    curves: theta
    panels: kh
    at: {kh: [0, 0.2], kv: 0}
  figure_15:
    title: "Figure 15. Coefficient by slices against wall inclination"
    sweep: hsm
    x: theta
    y: K
    curves: kh
    at: {phi: 30, kh: *shaking, kv_ratio: 0}
    note: The paper's slices give up to 14% more than its whole wedge, which equilibrium rules out.
  figure_16:
    title: "Figure 16. Failure plane by slices against wall inclination"
    sweep: hsm
    x: theta
    y: wedge_angle
    curves: kh
    at: {phi: 30, kh: *shaking, kv_ratio: 0}
  figure_17:
    title: "Figure 17. Failure plane by slices and by Zarrabi-Kashani"
    sweep: hsm
    compare: [lem]
    x: kh
    y: wedge_angle
    curves: phi
    at: {theta: 0, phi: [20, 25, 30], kv_ratio: 0}
    note: Zarrabi-Kashani's plane is that of the wedge, and the two sets of curves coincide.

tables:
  table_3_lem: &table_3
    title: "Table 3. Inclined walls, by limit equilibrium"
    sweep: lem
    values: [K, wedge_angle, application_height]
    rows: [theta, kh]
    at: {phi: 30, theta: [10, 20], kh: *shaking, kv_ratio: 0}
  table_3_hsm:
    <<: *table_3
    title: "Table 3. Inclined walls, by slices"
    sweep: hsm
    at: {phi: 30, theta: [10, 20], kh: *shaking}
  table_4:
    title: "Table 4. Coefficient of a vertical wall"
    sweep: hsm
    values: [K, thrust_h]
    rows: phi
    columns: kh
    at: &vertical {theta: 0, kh: *shaking}
    note: LEM, HSM and Mononobe-Okabe all equal K. Cheng's values are the horizontal thrust / 1000.
  table_5:
    title: "Table 5. Failure plane behind a vertical wall"
    sweep: hsm
    values: wedge_angle
    rows: phi
    columns: kh
    at: *vertical
  table_6:
    title: "Table 6. Cohesive fill"
    sweep: cohesive
    values: [thrust, wedge_angle]
    rows: [delta_ratio, c]
    columns: kh
    note: The paper's table is headed δ = 2φ/3, but its static values are those of δ = φ/2.
