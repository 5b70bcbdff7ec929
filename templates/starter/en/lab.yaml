# The lab profile. It serves every job in this folder and beneath it. Replace the invented details.
name: Example Laboratory
address: 2 Imaginary Road, Sampletown
language: en
# accreditation: {body: Your accreditation body, number: AB 0000}
# logo: logo.png

# Settings. A job or a test may set its own.
# procedure: gum          # gum, cnbop, convolution, monte-carlo, dominant-component, ...
# coverage: {p: 0.95}     # or {k: 2}
# decision: ilac-g8-2009  # simple, {rule: guard-band, r: 1}, {rule: non-binary, r: 1}

# The register. A job names an entry as a source: {instrument: MIC-01}
# instruments:
#   - id: MIC-01
#     name: Micrometer
#     unit: mm
#     certificate: C/0001
#     calibrated: 2026-01-15
#     due: 2099-01-14
#     points:
#       - {at: 0, expanded: 0.002, k: 2, correction: 0}
#       - {at: 25, expanded: 0.004, k: 2, correction: -0.001}
