source: "JCGM 101:2008 9.2.2, additive model, normal inputs"
tolerance: 0.001 ppm
figures:
  - {test: Y, figure: value, expected: 0, tolerance: 1e-12, printed: 0.00}
  - {test: Y, figure: u, expected: 2, printed: 2.00}
  - {test: Y, figure: k, expected: 1.95996398454}
  - {test: Y, figure: U, expected: 3.91992796908, printed: 3.92}
  - {test: simulated, figure: u, expected: 1.99955382764, tolerance: 0.01}
  - {test: simulated, figure: interval.0, expected: -3.92010589747, tolerance: 0.02, printed: -3.92}
  - {test: simulated, figure: interval.1, expected: 3.91748357101, tolerance: 0.02, printed: 3.92}
