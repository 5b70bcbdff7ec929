# One method, and a report for each row of a sample sheet. Invented data.
use: method.yaml
samples: samples.csv
report:
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Kostka betonowa 150 mm, condition: bez uszkodzeń, received: 2026-11-17}
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
