# EA-4/02 M:2022 S9, multimeter at 100 V
tests:
  - id: E
    unit: V
    model: E_X = V_iX - V_S + dV_iX - dV_S
    check_units: false
    procedure: cnbop
    inputs:
      V_iX: {value: 100.1, unit: V}
      V_S: {value: 100, unit: V, sources: [{expanded: 0.002, k: 2}]}
      dV_iX: {value: 0, unit: V, sources: [{limit: 0.05}]}
      dV_S: {value: 0, unit: V, sources: [{limit: 0.011}]}
  - {id: convolved, unit: V, model: E, procedure: convolution}
