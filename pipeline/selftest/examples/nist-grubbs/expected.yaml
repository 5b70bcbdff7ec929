source: "NIST/SEMATECH e-Handbook 1.3.5.17.1, Grubbs' test"
tolerance: 0.001 ppm
figures:
  - test: x
    figure: inputs.0.readings.outlier_test.high
    expected: 2.46876461121
    printed: 2.4687
    why: >-
      The handbook cuts the last digit off instead of rounding it.
  - {test: x, figure: inputs.0.readings.outlier_test.critical, expected: 2.1266450872}
  - {test: x, figure: excluded.0, expected: 245.57, printed: 245.57}
