# Eurachem/CITAC QUAM:2012 A1, cadmium standard
tests:
  - id: c
    unit: mg/L
    model: c = 1000*m*P/(V + dV_rep + dV_T)
    check_units: false
    coverage: {k: 2}
    inputs:
      m: {value: 100.28, unit: mg, sources: [{standard: 0.05}]}
      P: {value: 0.9999, sources: [{limit: 0.0001}]}
      V: {value: 100, unit: mL, sources: [{limit: 0.1, distribution: triangular}]}
      dV_rep: {value: 0, unit: mL, sources: [{standard: 0.02}]}
      dV_T: {value: 0, unit: mL, sources: [{limit: 0.084}]}
