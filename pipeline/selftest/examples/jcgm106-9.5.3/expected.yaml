source: "JCGM 106:2012 9.5.3, global risks"
tolerance: 0.001 ppm
figures:
  - {test: R, figure: conformity.acceptance_limits.0, expected: 1499.82, printed: 1499.82}
  - {test: R, figure: conformity.acceptance_limits.1, expected: 1500.18, printed: 1500.18}
  - {test: R, figure: conformity.global_risks.conforming, expected: 0.904419295454, printed: 0.90}
  - {test: R, figure: conformity.global_risks.consumer, expected: 0.00987829152171, printed: 0.01}
  - {test: R, figure: conformity.global_risks.producer, expected: 0.0690265104613, printed: 0.07}
