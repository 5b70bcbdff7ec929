# EA-4/02 M:2022 S2, 10 kg weight
tests:
  - id: m
    unit: g
    model: m_X = m_S + dm_D + dm + dm_C + dB
    check_units: false
    coverage: {k: 2}
    inputs:
      m_S: {value: 10000.005, unit: g, sources: [{expanded: 0.045, k: 2}]}
      dm_D: {value: 0, unit: g, sources: [{limit: 0.015}]}
      dm: {readings: 0.010 0.030 0.020, sigma: 0.025, unit: g}
      dm_C: {value: 0, unit: g, sources: [{limit: 0.01}]}
      dB: {value: 0, unit: g, sources: [{limit: 0.01}]}
