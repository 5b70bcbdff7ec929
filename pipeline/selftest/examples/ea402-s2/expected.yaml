source: "EA-4/02 M:2022 S2, 10 kg weight"
tolerance: 0.001 ppm
figures:
  - {test: m, figure: value, expected: 10000.025, printed: 10000.025}
  - test: m
    figure: u
    expected: 0.0292617497768
    printed: 0.0292
    why: >-
      The guide adds up terms that it has already rounded.
  - {test: m, figure: dof, expected: infinite}
  - test: m
    figure: U
    expected: 0.0585234995536
    printed: 0.058
    why: >-
      The guide adds up terms that it has already rounded.
