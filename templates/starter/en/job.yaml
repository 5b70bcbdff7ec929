# A job: the tests of one report. The data here is invented; replace it with yours.
#   guardband evaluate .        shows the results
#   guardband run . -o reports  writes the report
# Indent with spaces. Put text that holds ': ' or ' #' in quotes.

report:
  number: LAB/001
  language: en                    # en or pl
  customer:
    name: Example Ltd
    address: 1 Imaginary Road, Sampletown
  item:
    name: Steel pin
    id: P-1
    condition: undamaged
    received: TODAY
  tested: TODAY
  method: TP-01
  # The report is a draft until it has both of these:
  # issued: TODAY
  # authorised_by: {name: A. Example, role: Head of laboratory}

tests:
  - id: diameter
    name: Diameter
    unit: mm
    readings: 10.02; 10.04; 10.03; 10.05; 10.01; 10.03
    # From a spreadsheet instead:  readings: {file: data.xlsx, column: d}
    sources:                      # what is known of the instrument
      - {name: Micrometer, expanded: 0.004, k: 2}
      - {name: Display, resolution: 0.01}
      # Other kinds: {limit: 0.5 %}, {standard: 0.002}, {division: 0.05}, {instrument: MIC-01},
      # {digital: {of_reading: 0.9 %, digits: 3, resolution: 0.001}}, {analog: {class: 1.5, range: 10}}
    spec: {min: 9.9, max: 10.1}   # or {nominal: 10, tolerance: 1 %}; leave it out to state no conformity

  # A result calculated from inputs. Units are converted and checked.
  # - id: area
  #   unit: cm2
  #   model: A = pi * diameter * L
  #   inputs:
  #     L: {value: 50.2, unit: mm, sources: [{limit: 0.1}]}

  # A test whose result is a state. Rate each factor: none, negligible, moderate, significant, critical.
  # - id: cracks
  #   outcome: positive
  #   factors: {method: moderate, calibration: none, operator: moderate, environment: negligible}
  #   spec: {outcome: positive}
