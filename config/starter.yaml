# A study for `pressure run`. Results go to results/; open results/index.html.
#
# Angles are in degrees, and the rest in m, kN/m3 and kPa.
#   phi    soil friction angle
#   delta  wall friction (or delta_ratio = delta / phi)
#   theta  back face from vertical, POSITIVE when the wall leans INTO the backfill
#   beta   ground slope, positive rising away from the wall
#   kh, kv seismic coefficients; kv is positive upward
#   c, adhesion, surcharge, gamma, height, crack, side
title: My earth pressure study

sweeps:
  inclined:                     # becomes results/cubes/inclined.nc
    method: wedge
    grid:                       # a list or a range is an axis; one value is fixed
      phi: {start: 20, stop: 45, step: 5}     # stop is included
      kh: [0, 0.1, 0.2, 0.3]
      theta: {start: -20, stop: 30, num: 51}
      delta_ratio: 2/3
      height: 6

charts:
  coefficient:                  # becomes results/charts/coefficient.svg, .pdf and .png
    sweep: inclined
    x: theta
    y: K
    curves: phi                 # one curve for each value
    panels: kh                  # one small chart for each value
  map:
    sweep: inclined
    x: theta
    y: phi
    z: K                        # z makes it a contour chart
    at: {kh: 0.1}               # hold every axis that is not shown

tables:
  coefficient:
    sweep: inclined
    values: K
    rows: [kh, phi]
    columns: theta
    at:
      theta: [-20, -10, 0, 10, 20, 30]        # a list or a range picks grid values

fits:
  inclination:                  # straight lines for K and the wedge angle against theta
    sweep: inclined
    at:
      theta: {start: 0, stop: 30, step: 5}
