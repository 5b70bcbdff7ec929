# An instrument check by both methods. Invented data.
report:
  number: LAB/012/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Suwmiarka warsztatowa, id: S-9, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: IS-03
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
  title: Protokół sprawdzenia
procedure: cnbop
tests:
  - id: gauge_10
    name: Wskazanie dla płytki 10 mm
    unit: mm
    readings: 10,02; 10,04; 10,03; 10,05; 10,01
    sources: [{resolution: 0.02}]
    check:
      reference: {value: "10,000", expanded: 0.01, k: 2}
      max_error: 0.06
      max_relative: 0.5 %
