source: "JCGM 101:2008 9.2.3, additive model, rectangular inputs"
tolerance: 0.001 ppm
figures:
  - {test: Y, figure: u, expected: 2, printed: 2.00}
  - {test: Y, figure: U, expected: 3.91992796908, printed: 3.92}
  - {test: simulated, figure: u, expected: 1.99935288607, tolerance: 0.01}
  - {test: simulated, figure: interval.0, expected: -3.87864816648, tolerance: 0.02, printed: -3.88}
  - {test: simulated, figure: interval.1, expected: 3.87821151218, tolerance: 0.02, printed: 3.88}
  - {test: convolved, figure: U, expected: 3.87940674135, tolerance: 0.0001, printed: 3.88}
