source: "JCGM 100:2008 H.1, end gauge"
tolerance: 0.001 ppm
figures:
  - {test: l, figure: value, expected: 50000838, printed: 50000838}
  - {test: l, figure: u, expected: 31.663879111, printed: 32}
  - {test: l, figure: dof, expected: 16.7518557376, printed: 16}
  - {test: l, figure: k, expected: 2.92078162243, printed: 2.92}
  - test: l
    figure: U
    expected: 92.4832762021
    printed: 93
    why: >-
      The guide multiplies k by a u that it has already rounded to 32 nm.
  - {test: l, figure: u_second_order, expected: 33.8065454295, tolerance: 1 ppm, printed: 34}
