# Qualitative methods: a binary outcome, a class, and repeated trials. Invented data.
report:
  number: LAB/007/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Gaśnica proszkowa GP-6, id: G-112, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-30
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
tests:
  - id: tightness
    name: Szczelność zbiornika
    outcome: positive
    factors: &factors {method: moderate, calibration: negligible, operator: negligible, environment: none}
    instruments:
      - {name: Stoper, applied: 60 s, limit: 0.2 s}
      - {instrument: MAN-01, applied: 2.5 MPa, limit: 0.03 MPa}
    spec: {outcome: positive}
  - id: corrosion
    name: Stopień korozji
    states: [Ri 0, Ri 1, Ri 2, Ri 3]
    outcome: Ri 1
    factors: {method: significant, calibration: none, operator: significant, environment: moderate}
    spec: {outcome: [Ri 0, Ri 1]}
  - id: discharge
    name: Zadziałanie po zbiciu
    trials: {positive: 9, negative: 1}
    factors: *factors
    spec: {outcome: positive, at_least: 90 %}
