# Keeps the settings of any lab profile above this folder away from the examples.
language: en
