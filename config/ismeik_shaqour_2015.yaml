# Ismeik & Shaqour (2015), "Seismic lateral earth pressure analysis of retaining walls". Their K is
# stress_ratio, their ρ is wedge_angle, and their normalised force is our K. Their plane at 77° is
# not the critical one: its thrust is about half the design value.
title: "Ismeik & Shaqour (2015): a differential slice"

sweeps:
  pressure:
    method: differential_slice
    grid:
      <<: &wall {height: 9, gamma: 16, phi: 30, delta: 20}
      wedge_angle: [63.43, 68.2, 73.3, 77, 78.69, 84.29]
      stress_ratio: [0.3, 0.4, 0.5]
      kh: [0, 0.1, 0.2]
      kv: [-0.1, 0, 0.1]
      relative_depth: &depths {start: 0, stop: 1, step: 0.005}
  classical:
    method: wedge
    grid: {<<: *wall, kh: [0, 0.1, 0.2], kv: [-0.1, 0, 0.1], relative_depth: *depths}
  thrust:
    method: differential_slice
    grid:
      <<: *wall
      delta: [10, 15, 20]
      kh: [0, 0.1, 0.2]
      kv: [0, 0.1, 0.2]
      phi: {start: 20, stop: 40, step: 1}
      wedge_angle: {start: 35, stop: 85, step: 1}
  critical:
    method: differential_slice
    grid: {<<: *wall, kh: [0.1, 0.2], kv: &vertical {start: 0, stop: 0.2, step: 0.01}}
  waves:                        # the paper gives no period or speed; this is H/(T Vs) = 0.3
    method: pseudo_dynamic
    grid: {<<: *wall, kh: [0.1, 0.2], kv: *vertical, period: 0.3, shear_wave_speed: 100}

charts:
  figure_02: &profile
    title: "Figure 2. Pressure in the worked example"
    sweep: pressure
    x: pressure_h
    y: relative_depth
    at: &example {wedge_angle: 77, stress_ratio: 0.3, kh: 0.2, kv: 0}
    note: &trial The plane at 77° is not the critical one, so this is not the design thrust.
  figure_03:
    <<: *profile
    title: "Figure 3. Pressure for several horizontal accelerations"
    curves: kh
    compare: [classical]
    at: {<<: *example, kh: [0, 0.1, 0.2]}
  figure_04:
    <<: *profile
    title: "Figure 4. Pressure for several vertical accelerations"
    curves: kv
    compare: [classical]
    at: {<<: *example, kh: 0, kv: [-0.1, 0, 0.1]}
  figure_05:
    <<: *profile
    title: "Figure 5. Pressure for several stress ratios"
    curves: stress_ratio
    at: {<<: *example, stress_ratio: [0.3, 0.4, 0.5]}
  figure_06: &force
    title: "Figure 6. Thrust against friction angle, by horizontal acceleration"
    sweep: thrust
    x: phi
    y: K
    curves: kh
    at: {wedge_angle: 77, delta: 20, kv: 0}
    note: *trial
  figure_07:
    <<: *force
    title: "Figure 7. Thrust against friction angle, by vertical acceleration"
    curves: kv
    at: {wedge_angle: 77, delta: 20, kh: 0}
  figure_08:
    <<: *force
    title: "Figure 8. Thrust against friction angle, by wall friction"
    curves: delta
    at: {wedge_angle: 77, kh: 0, kv: 0}
  figure_09:
    <<: *profile
    title: "Figure 9. Pressure for several widths of wedge"
    curves: wedge_angle
    at: {<<: *example, wedge_angle: [63.43, 68.2, 73.3, 78.69, 84.29]}
    note: From steepest to flattest, the planes have B/H = cot ρ = 0.1, 0.2, 0.3, 0.4 and 0.5.
  figure_10: &planes
    title: "Figure 10. Thrust against the plane, by horizontal acceleration"
    sweep: thrust
    x: wedge_angle
    y: K
    curves: kh
    at: {phi: 30, delta: 20, kv: 0}
    note: The paper plots against B/H = cot ρ. Its peak at B/H = 0.7 is ρ = 55°.
  figure_11:
    <<: *planes
    title: "Figure 11. Thrust against the plane, by vertical acceleration"
    curves: kv
    at: {phi: 30, delta: 20, kh: 0}
  figure_12: &comparison
    title: "Figure 12. Comparison with the pseudo-dynamic method, kh = 0.1"
    sweep: critical
    compare: [waves]
    x: kv
    y: K
    at: {kh: 0.1}
    note: On the critical plane the differential slice gives Mononobe-Okabe's thrust exactly.
  figure_13:
    <<: *comparison
    title: "Figure 13. Comparison with the pseudo-dynamic method, kh = 0.2"
    at: {kh: 0.2}

tables:
  example:
    title: Worked example, eq. 33 to 35
    sweep: pressure
    values: [pressure_h, thrust, application_height]
    rows: relative_depth
    decimals: 2
    at: {<<: *example, relative_depth: {start: 0, stop: 1, step: 0.1}}
    note: *trial
