# JCGM 101:2008 9.3, mass calibration
tests:
  - id: dm
    unit: mg
    model: dm = (m_R + dm_R)*(1 + (rho_a - 1.2)*(1/rho_W - 1/rho_R)) - 100000
    check_units: false
    cross_check: true
    inputs:
      m_R: {value: 100000, unit: mg, sources: [{standard: 0.05}]}
      dm_R: {value: 1.234, unit: mg, sources: [{standard: 0.02}]}
      rho_a: {value: 1.2, unit: kg/m3, sources: [{limit: 0.1}]}
      rho_W: {value: 8000, unit: kg/m3, sources: [{limit: 1000}]}
      rho_R: {value: 8000, unit: kg/m3, sources: [{limit: 50}]}
  - {id: simulated, unit: mg, model: dm, procedure: monte-carlo, monte_carlo: {trials: 1000000}}
