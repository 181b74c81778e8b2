# Run these from the Testing view, or with `sam8 test`.
version: 1

tests:
  - name: the digit moves on every 11 ms
    steps:
      - runTo: wait
      - expect: P1 == 3FH
      - wait: 12ms
      - expect: digit == 1 && P1 == 06H
      - expectFault: none
