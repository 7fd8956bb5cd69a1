# Ahmadabadi, Faghirizadeh, Hosseini & Naghibi, "Determination of active pressure exerted on
# retaining walls with a circular failure wedge using the horizontal slices method in
# cohesive-frictional soil". The wall is vertical and 10 m high, gamma is 20, and tension counts.
title: "Ahmadabadi et al.: a circular failure surface"

sweeps:
  arcs:                         # the range of the paper's Table 2
    method: circular_slices
    grid:
      delta_ratio: [1/6, 1/3, 2/3]
      c: [0, 5, 10, 15, 20]
      phi: {start: 10, stop: 40, step: 1}
      crack: false
  tabulated_arcs:
    method: circular_slices
    grid: &tabulated
      delta: [0, 10, 20]
      c: [0, 10, 20]
      phi: [20, 25, 30]
      crack: false
  tabulated_planes:
    method: wedge
    grid: *tabulated

charts:
  figure_4: &circle
    title: "Figure 4. Radius of the critical arc"
    sweep: arcs
    x: phi
    y: radius
    curves: c
    at: {delta_ratio: 2/3}
    note: In the paper the circle grows with cohesion and friction. Here cohesion makes it smaller.
  figure_5_behind:
    <<: *circle
    title: "Figure 5. Centre of the critical arc: distance behind the heel"
    y: centre_x
    note: The distance is negative, since the centre lies in front of the wall.
  figure_5_above:
    <<: *circle
    title: "Figure 5. Centre of the critical arc: height above the heel"
    y: centre_y
  figure_6: &thrust
    <<: *circle
    title: "Figure 6. Thrust for δ = φ/6"
    y: thrust
    note: The paper's tabulated thrusts are 2 to 7% higher; see the validation report.
    at: {delta_ratio: 1/6}
  figure_7:
    <<: *thrust
    title: "Figure 7. Thrust for δ = φ/3"
    at: {delta_ratio: 1/3}
  figure_8:
    <<: *thrust
    title: "Figure 8. Thrust for δ = 2φ/3"
    at: {delta_ratio: 2/3}

tables:
  table_3_arc: &table_3
    title: "Table 3. Effect of wall friction: the arc"
    sweep: tabulated_arcs
    values: thrust
    rows: [delta, phi]
    decimals: 2
    at: {c: 0}
  table_3_plane:
    <<: *table_3
    title: "Table 3. Effect of wall friction: the plane (Coulomb)"
    sweep: tabulated_planes
  table_4_arc: &table_4
    <<: *table_3
    title: "Table 4. Effect of cohesion on a smooth wall: the arc"
    rows: [c, phi]
    at: {delta: 0}
  table_4_plane:
    <<: *table_4
    title: "Table 4. Effect of cohesion on a smooth wall: the plane (Rankine)"
    sweep: tabulated_planes
  table_5_arc: &table_5
    <<: *table_4
    title: "Table 5. Effect of cohesion for δ = 10°: the arc"
    at: {delta: 10, c: [0, 10]}
  table_5_plane:
    <<: *table_5
    title: "Table 5. Effect of cohesion for δ = 10°: the plane"
    sweep: tabulated_planes
    values: [thrust, thrust_h]
    note: The paper's column for Cheng (2003) is the horizontal thrust.
