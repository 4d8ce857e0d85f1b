groups:
  - name: pathmeter-figures
    rules:
      # Unmeasured and excluded time count neither way. A circuit with no measured time has no ratio.
      - record: circuit:pathmeter_availability:ratio
        expr: |
          sum without (state) (pathmeter_circuit_seconds_total{state="available"})
          / (sum without (state) (pathmeter_circuit_seconds_total{state=~"available|unavailable"}) > 0)
      - record: circuit:pathmeter_availability:ratio_1d
        expr: |
          sum without (state) (increase(pathmeter_circuit_seconds_total{state="available"}[1d]))
          / (sum without (state) (increase(pathmeter_circuit_seconds_total{state=~"available|unavailable"}[1d])) > 0)
      # The mean of X.147 Annex E, as 'pathmeter report' gives it for all the run folders.
      - record: job:pathmeter_availability:mean
        expr: avg by (job) (pathmeter_circuit_availability_ratio)

  - name: pathmeter-circuits
    rules:
      - alert: PathmeterCircuitUnavailable
        expr: pathmeter_circuit_state{state="unavailable"} == 1
        # Silence on a TCP link can take 35 s to turn out to be lost test access.
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.circuit }} at {{ $labels.instance }} is unavailable"
      - alert: PathmeterCircuitUnmeasured
        expr: |
          pathmeter_circuit_state{state="unmeasured"} == 1
          unless ignoring (state) pathmeter_sampling_done == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.circuit }} at {{ $labels.instance }} is not being measured"
      - alert: PathmeterObjectiveMissed
        expr: pathmeter_circuit_verdict{verdict="fail"} == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.circuit }} at {{ $labels.instance }} would fail if its run ended now"

  - name: pathmeter-probes
    rules:
      - alert: PathmeterProbeDown
        expr: up{job="pathmeter"} == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "The probe {{ $labels.instance }} cannot be scraped"
      - alert: PathmeterProbeSeesNoCircuit
        expr: pathmeter_build_info unless on (job, instance) pathmeter_circuit_info
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The probe {{ $labels.instance }} has found no circuit"
      - alert: PathmeterProbeUnhealthy
        expr: pathmeter_healthy == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "The probe {{ $labels.instance }} cannot store or has stalled; see its /healthz"
      - alert: PathmeterOnChangeFailing
        expr: increase(pathmeter_on_change_failures_total[15m]) > 0
        labels: { severity: warning }
        annotations:
          summary: "--on-change fails on {{ $labels.instance }}; see pathmeter.log in its run folder"
