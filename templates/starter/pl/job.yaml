# Zlecenie: badania jednego sprawozdania. Dane są zmyślone; zastąp je własnymi.
#   guardband evaluate .        pokazuje wyniki
#   guardband run . -o reports  tworzy sprawozdanie
# Wcięcia rób spacjami. Tekst zawierający ': ' lub ' #' ujmij w cudzysłów.
# Wewnątrz { } i [ ] przecinek oddziela pozycje, więc pisz tam 0.5 albo "0,5".

report:
  number: LAB/001
  language: pl                    # pl albo en
  customer:
    name: Przykład Sp. z o.o.
    address: ul. Fikcyjna 2, 00-000 Przykładowo
  item:
    name: Sworzeń stalowy
    id: P-1
    condition: bez uszkodzeń
    received: TODAY
  tested: TODAY
  method: PB-01
  # Sprawozdanie jest projektem, dopóki nie ma obu tych pól:
  # issued: TODAY
  # authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}

tests:
  - id: srednica
    name: Średnica
    unit: mm
    readings: 10,02; 10,04; 10,03; 10,05; 10,01; 10,03
    # Albo z arkusza:  readings: {file: dane.xlsx, column: d}
    sources:                      # co wiadomo o przyrządzie
      - {name: Mikrometr, expanded: 0.004, k: 2}
      - {name: Wyświetlacz, resolution: 0.01}
      # Inne rodzaje: {limit: 0.5 %}, {standard: 0.002}, {division: 0.05}, {instrument: MIK-01},
      # {digital: {of_reading: 0.9 %, digits: 3, resolution: 0.001}}, {analog: {class: 1.5, range: 10}}
    spec: {min: 9.9, max: 10.1}   # albo {nominal: 10, tolerance: 1 %}; bez tego zgodność nie jest oceniana

  # Wynik obliczany z wielkości wejściowych. Jednostki są przeliczane i sprawdzane.
  # - id: pole
  #   unit: cm2
  #   model: A = pi * srednica * L
  #   inputs:
  #     L: {value: 50.2, unit: mm, sources: [{limit: 0.1}]}

  # Badanie jakościowe. Oceń każdy czynnik: brak, zaniedbywalny, umiarkowany, znaczny, kluczowy.
  # - id: pekniecia
  #   outcome: pozytywny
  #   factors: {method: umiarkowany, calibration: brak, operator: umiarkowany, environment: brak}
  #   spec: {outcome: pozytywny}
