# JCGM 100:2008 H.1, end gauge
tests:
  - id: l
    unit: nm
    model: l = l_s + d0 + d1 + d2 - l_s*(d_alpha*(theta + Delta) + alpha_s*d_theta)
    check_units: false
    coverage: {p: 0.99}
    inputs:
      l_s: {value: 50000623, unit: nm, sources: [{standard: 25, dof: 18}]}
      d0: {value: 215, unit: nm, sources: [{standard: 5.8, dof: 24}]}
      d1: {value: 0, unit: nm, sources: [{standard: 3.9, dof: 5}]}
      d2: {value: 0, unit: nm, sources: [{standard: 6.7, dof: 8}]}
      alpha_s: {value: 1.15e-05, unit: 1/K, sources: [{limit: 2e-06}]}
      d_alpha: {value: 0, unit: 1/K, sources: [{limit: 1e-06, dof: 50}]}
      theta: {value: -0.1, unit: K, sources: [{standard: 0.2}]}
      Delta: {value: 0, unit: K, sources: [{limit: 0.5, distribution: arcsine}]}
      d_theta: {value: 0, unit: K, sources: [{limit: 0.05, dof: 2}]}
