source: "JCGM 101:2008 9.3, mass calibration"
tolerance: 0.001 ppm
figures:
  - {test: dm, figure: value, expected: 1.234, printed: 1.2340}
  - {test: dm, figure: u, expected: 0.0538516480713, printed: 0.0539}
  - {test: dm, figure: U, expected: 0.105547290728}
  - {test: dm, figure: cross_check.validated, expected: false}
  - {test: simulated, figure: value, expected: 1.23402112008, tolerance: 0.0005}
  - {test: simulated, figure: u, expected: 0.0754685160532, tolerance: 0.0005}
  - test: simulated
    figure: interval.0
    expected: 1.08441895912
    tolerance: 0.001
    printed: 1.0834
    why: >-
      The guide prints the shortest interval of 720 000 trials, whose ends scatter by about 0.001
      mg.
  - test: simulated
    figure: interval.1
    expected: 1.38355346868
    tolerance: 0.001
    printed: 1.3825
    why: >-
      The guide prints the shortest interval of 720 000 trials, whose ends scatter by about 0.001
      mg.
