# JCGM 101:2008 9.4, comparison loss, uncorrelated
tests:
  - id: dY
    unit: ppm
    model: dY = 1e6*(X1*X1 + X2*X2)
    procedure: monte-carlo
    monte_carlo: {trials: 1000000, interval: shortest}
    inputs:
      X1: {value: 0, sources: [{standard: 0.005}]}
      X2: {value: 0, sources: [{standard: 0.005}]}
