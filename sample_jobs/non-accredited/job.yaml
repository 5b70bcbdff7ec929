# A test outside the accreditation (determination A). Invented data.
report:
  number: LAB/006/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Tuleja, id: T-50, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-21
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
procedure: cnbop
accredited: false
tests:
  - id: diameter
    name: Średnica zewnętrzna
    unit: mm
    readings: 50,00; 49,96; 49,94; 49,98; 49,99; 49,97; 49,95; 49,98; 50,01; 49,96; 49,97; 49,99
    spec: {nominal: 50, tolerance: 0.1}
