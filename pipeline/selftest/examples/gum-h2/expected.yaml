source: "JCGM 100:2008 H.2, simultaneous readings"
tolerance: 0.001 ppm
figures:
  - {test: R, figure: value, expected: 127.732169928, printed: 127.732}
  - {test: R, figure: u, expected: 0.071071407397, printed: 0.071}
  - {test: R, figure: dof, expected: 4}
  - {test: X, figure: value, expected: 219.846511913, printed: 219.847}
  - test: X
    figure: u
    expected: 0.295581677359
    printed: 0.295
    why: >-
      0.295 is what the scatter of the five row-by-row results gives; the law of propagation gives
      0.2956.
  - {test: Z, figure: value, expected: 254.259701948, printed: 254.260}
  - {test: Z, figure: u, expected: 0.236336130082, printed: 0.236}
  - {test: R, figure: correlations.0.r, expected: -0.355311219817, printed: -0.36}
  - {test: R, figure: correlations.1.r, expected: 0.85762421084, printed: 0.86}
  - {test: R, figure: correlations.2.r, expected: -0.645111217689, printed: -0.65}
  - {figure: correlations.0.r, expected: -0.588429784424}
  - {figure: correlations.1.r, expected: -0.48525922421}
  - {figure: correlations.2.r, expected: 0.992511648949}
