source: "Eurachem/CITAC QUAM:2012 A1, cadmium standard"
tolerance: 0.001 ppm
figures:
  - {test: c, figure: value, expected: 1002.69972, printed: 1002.7}
  - test: c
    figure: u
    expected: 0.835199226768
    printed: 0.9
    why: >-
      The guide rounds u(V) to 0.07 mL, then rounds u to 0.9 mg/L, and doubles that.
  - test: c
    figure: U
    expected: 1.67039845354
    printed: 1.8
    why: >-
      The guide rounds u(V) to 0.07 mL, then rounds u to 0.9 mg/L, and doubles that.
