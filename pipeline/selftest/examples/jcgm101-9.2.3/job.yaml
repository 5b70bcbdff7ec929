# JCGM 101:2008 9.2.3, additive model, rectangular inputs
tests:
  - id: Y
    model: Y = X1 + X2 + X3 + X4
    inputs:
      X1: {value: 0, sources: [{limit: 1.73205080756888}]}
      X2: {value: 0, sources: [{limit: 1.73205080756888}]}
      X3: {value: 0, sources: [{limit: 1.73205080756888}]}
      X4: {value: 0, sources: [{limit: 1.73205080756888}]}
  - {id: simulated, model: Y, procedure: monte-carlo, monte_carlo: {trials: 1000000}}
  - {id: convolved, model: Y, procedure: convolution}
