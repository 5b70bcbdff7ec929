source: "NIST StRD univariate, NumAcc1"
tolerance: 0.001 ppm
figures:
  - {test: x, figure: value, expected: 10000002, printed: 10000002}
  - {test: x, figure: inputs.0.readings.s, expected: 1, printed: 1}
