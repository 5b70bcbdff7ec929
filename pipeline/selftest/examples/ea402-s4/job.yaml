# EA-4/02 M:2022 S4, 50 mm gauge block
tests:
  - id: l
    unit: nm
    model: l_X = l_S + dl_D + dl + dl_C - L*(alpha*dt + d_alpha*Dt) - dl_V
    check_units: false
    coverage: {k: 2}
    inputs:
      l_S: {value: 50000020, unit: nm, sources: [{expanded: 30, k: 2}]}
      dl_D: {value: 0, unit: nm, sources: [{limit: 30, distribution: triangular}]}
      dl: {value: -94, unit: nm, sources: [{standard: 5.3665631459995}]}
      dl_C: {value: 0, unit: nm, sources: [{limit: 32}]}
      L: {value: 50000000, unit: nm}
      alpha: {value: 1.15e-05, unit: 1/K}
      dt: {value: 0, unit: K, sources: [{limit: 0.05}]}
      d_alpha: {value: 0, unit: 1/K, sources: [{limit: 2e-06, distribution: triangular}]}
      Dt: {value: 0, unit: K, sources: [{limit: 0.5}]}
      dl_V: {value: 0, unit: nm, sources: [{limit: 6.7}]}
  - {id: simulated, unit: nm, model: l, procedure: monte-carlo}
