# A method file: everything that stays the same from one sample to the next. Invented figures.
report:
  method: PB-44
  conditions: próbki nasycone wodą, (20 ± 2) °C
coverage: {k: 2}
decision: simple
tests:
  - id: strength
    name: Wytrzymałość na ściskanie
    unit: MPa
    model: f_c = F / (a * b)
    inputs:
      F: {name: siła niszcząca, unit: kN, sources: [{name: Prasa klasy 1, limit: 1 %}]}
      a: {name: bok, unit: mm, sources: [{limit: 0.1}]}
      b: {name: bok, unit: mm, sources: [{limit: 0.1}]}
    spec: {min: 37}
