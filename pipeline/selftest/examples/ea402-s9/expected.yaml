source: "EA-4/02 M:2022 S9, multimeter at 100 V"
tolerance: 0.001 ppm
figures:
  - {test: E, figure: value, expected: 0.1, printed: 0.1}
  - {test: E, figure: u, expected: 0.0295747640171, printed: 0.030}
  - {test: E, figure: k, expected: 1.64544826719, tolerance: 0.005, printed: 1.65}
  - {test: E, figure: U, expected: 0.0486637442045, tolerance: 0.3 %, printed: 0.05}
  - {test: convolved, figure: U, expected: 0.050564, tolerance: 0.0001}
