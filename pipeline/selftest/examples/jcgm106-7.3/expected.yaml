source: "JCGM 106:2012 7.3, conformance probability"
tolerance: 0.001 ppm
figures:
  - {test: zener, figure: conformity.probability, expected: 0.919243340766, printed: 0.92}
  - {test: burst, figure: conformity.probability, expected: 0.989009547385, printed: 0.99}
