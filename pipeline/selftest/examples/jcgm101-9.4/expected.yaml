source: "JCGM 101:2008 9.4, comparison loss, uncorrelated"
tolerance: 0.001 ppm
figures:
  - {test: dY, figure: value, expected: 50, tolerance: 0.5, printed: 50}
  - {test: dY, figure: u, expected: 50, tolerance: 0.5, printed: 50}
  - {test: dY, figure: interval.0, expected: 0, tolerance: 0.01, printed: 0}
  - {test: dY, figure: interval.1, expected: 149.786613678, tolerance: 1, printed: 150}
