groups:
  - name: freightmarket
    rules:
      - alert: SiloDown
        expr: up{job="freightmarket"} == 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: Silo {{ $labels.instance }} does not answer. The others take over its work.

      - alert: NoSilo
        expr: absent(up{job="freightmarket"} == 1)
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: No silo answers. Runs are safe in PostgreSQL, and go on when one starts.

      - alert: RunsStalled
        expr: >
          sum(freightmarket_runs{state="running"}) > 0
          and sum(max_over_time(freightmarket_solver_busy_threads[5m])) == 0
          and sum(increase(freightmarket_state_writes_total[5m])) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Runs are under way, but nothing was solved or stored for five minutes. Is PostgreSQL up?

      - alert: RunsFailing
        expr: delta(freightmarket_runs{state="failed"}[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: Runs have failed on {{ $labels.instance }}. `freightmarket runs --all` lists them.

      - alert: CallsRepeated
        expr: rate(freightmarket_call_retries_total[5m]) > 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Calls from {{ $labels.instance }} keep timing out. Look at the network and the silos' memory.
