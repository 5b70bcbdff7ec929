source: "Eurachem/CITAC QUAM:2012 A5, concentration read from the calibration line"
tolerance: 0.001 ppm
figures:
  - {test: c0, figure: value, expected: 0.260165975104, printed: 0.26}
  - {test: c0, figure: u, expected: 0.0178446111256, printed: 0.018}
  - {test: c0, figure: dof, expected: 13}
  - {test: c0, figure: inputs.0.line.intercept, expected: 0.0087, printed: 0.0087}
  - {test: c0, figure: inputs.0.line.u_intercept, expected: 0.00287669682368, printed: 0.0029}
  - {test: c0, figure: inputs.0.line.slope, expected: 0.241, printed: 0.2410}
  - {test: c0, figure: inputs.0.line.u_slope, expected: 0.00500768639962, printed: 0.0050}
