units: si
code: asd
wall: {type: cantilever, stem_height: 5, stem_top: 0.3, stem_base: 0.5, battered_face: front,
       base_thickness: 0.6, toe: 1.0, heel: 2.5, gamma: 24}
backfill: {method: rankine, phi: 32, gamma: 19, beta: 0, surcharge: 10}
foundation: {phi: 32, c: 0, gamma: 19, base_friction: 28, embedment: 0}
