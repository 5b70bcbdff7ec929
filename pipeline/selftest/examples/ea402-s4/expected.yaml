source: "EA-4/02 M:2022 S4, 50 mm gauge block"
tolerance: 0.001 ppm
figures:
  - {test: l, figure: value, expected: 49999926, printed: 49999926}
  - {test: l, figure: u, expected: 32.1810114819}
  - {test: l, figure: u_second_order, expected: 34.2710721876, tolerance: 1 ppm, printed: 34.3}
  - {test: simulated, figure: u, expected: 34.2710721876, tolerance: 0.5, printed: 34.3}
  - {test: simulated, figure: interval.0, expected: 49999859.492, tolerance: 1}
  - {test: simulated, figure: interval.1, expected: 49999992.6067, tolerance: 1}
