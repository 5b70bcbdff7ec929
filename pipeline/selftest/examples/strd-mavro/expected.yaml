source: "NIST StRD univariate, Mavro"
tolerance: 0.001 ppm
figures:
  - {test: x, figure: value, expected: 2.001856, printed: 2.001856}
  - {test: x, figure: inputs.0.readings.s, expected: 0.000429123454003, printed: 0.000429123454}
