# Refined type B sources, convolution, a guard band and global risks. Invented data.
report:
  number: LAB/013/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Rezystor precyzyjny 1500 Ω, id: R-77, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-09
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
decision: {rule: guard-band, r: 1}
tests:
  - id: resistance
    name: Rezystancja
    procedure: convolution
    unit: Ω
    value: 1500,06
    sources:
      - {name: Omomierz, limit: 0.04, reliability: 30 %}
      - {name: Histereza, limit: 0.01, distribution: two-point}
      - name: Temperatura
        group: environment
        influence:
          coefficient: {limit: 15 ppm/°C, distribution: triangular}
          deviation: {limit: 3 °C, distribution: triangular}
    spec: {nominal: 1500, tolerance: 0.2, process: {mean: 1500, sd: 0.12}}
  - id: rise
    name: Przyrost rezystancji po wygrzaniu
    unit: Ω
    model: ΔR = R_2 - R_1
    inputs:
      R_1: {value: 1500.06, unit: Ω, sources: [{limit: 0.04}]}
      R_2: {value: 1500.31, unit: Ω, sources: [{limit: 0.04}]}
    correlations: worst-case
    decision: simple
    spec: {max: 0.5}
  - id: lead_length
    name: Długość wyprowadzenia
    procedure: geometric-sum
    unit: mm
    readings: 25,1; 24,9; 25,2; 25,0; 25,3
    sources: [{division: 0.1}]
  - id: lead_width
    name: Średnica wyprowadzenia
    procedure: arithmetic-sum
    notation: relative
    unit: mm
    readings: 0,61; 0,60; 0,62; 0,60; 0,61
    sources: [{limit: 0.01}]
  - id: drift
    name: Napięcie szumów
    unit: µV
    readings: 12,1 12,3 12,4 12,6 12,5 12,3 12,0 11,9 11,8 12,0 12,2 12,5 12,6 12,4 12,2 12,0 11,9 11,7 11,9 12,1
    autocorrelation: true
