source: "JCGM 100:2008 H.3, thermometer correction line"
tolerance: 0.001 ppm
figures:
  - {test: b, figure: value, expected: -0.149376812732, printed: -0.1494}
  - {test: b, figure: u, expected: 0.00413859575285, printed: 0.0041}
  - {test: b, figure: dof, expected: 9}
  - {test: b, figure: inputs.0.line.intercept, expected: -0.171203790131, printed: -0.1712}
  - {test: b, figure: inputs.0.line.u_intercept, expected: 0.00287759783516, printed: 0.0029}
  - {test: b, figure: inputs.0.line.slope, expected: 0.00218269773989, printed: 0.00218}
  - {test: b, figure: inputs.0.line.u_slope, expected: 0.000667938773228, printed: 0.00067}
  - {test: b, figure: inputs.0.line.r, expected: -0.930429603093, printed: -0.93}
  - {test: b, figure: inputs.0.line.s, expected: 0.00349756396351}
