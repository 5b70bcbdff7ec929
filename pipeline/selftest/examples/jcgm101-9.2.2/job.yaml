# JCGM 101:2008 9.2.2, additive model, normal inputs
tests:
  - id: Y
    model: Y = X1 + X2 + X3 + X4
    inputs:
      X1: {value: 0, sources: [{standard: 1}]}
      X2: {value: 0, sources: [{standard: 1}]}
      X3: {value: 0, sources: [{standard: 1}]}
      X4: {value: 0, sources: [{standard: 1}]}
  - {id: simulated, model: Y, procedure: monte-carlo, monte_carlo: {trials: 1000000}}
