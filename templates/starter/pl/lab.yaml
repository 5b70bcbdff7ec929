# Profil laboratorium. Obowiązuje dla zleceń w tym folderze i niżej. Zastąp zmyślone dane.
name: Laboratorium Przykładowe
address: ul. Zmyślona 1, 00-000 Przykładowo
language: pl
# accreditation: {body: Twoja jednostka akredytująca, number: AB 0000}
# logo: logo.png

# Ustawienia. Zlecenie lub badanie może mieć własne.
# procedure: gum          # gum, cnbop, convolution, monte-carlo, dominant-component, ...
# coverage: {p: 0.95}     # albo {k: 2}
# decision: ilac-g8-2009  # simple, {rule: guard-band, r: 1}, {rule: non-binary, r: 1}

# Rejestr przyrządów. Zlecenie wskazuje przyrząd jako źródło: {instrument: MIK-01}
# instruments:
#   - id: MIK-01
#     name: Mikrometr
#     unit: mm
#     certificate: SW/0001
#     calibrated: 2026-01-15
#     due: 2099-01-14
#     points:
#       - {at: 0, expanded: 0.002, k: 2, correction: 0}
#       - {at: 25, expanded: 0.004, k: 2, correction: -0.001}
