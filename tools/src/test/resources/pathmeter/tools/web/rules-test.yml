rule_files:
  - prometheus-rules.yml
evaluation_interval: 1m

tests:
  - name: unmeasured time counts neither way
    interval: 1m
    input_series:
      - { series: 'pathmeter_circuit_seconds_total{circuit="a",state="available"}', values: 0+30x10 }
      - { series: 'pathmeter_circuit_seconds_total{circuit="a",state="unavailable"}', values: 0+10x10 }
      - { series: 'pathmeter_circuit_seconds_total{circuit="a",state="unmeasured"}', values: 0+20x10 }
      - { series: 'pathmeter_circuit_seconds_total{circuit="b",state="available"}', values: 0x10 }
      - { series: 'pathmeter_circuit_seconds_total{circuit="b",state="unavailable"}', values: 0x10 }
    promql_expr_test:
      - expr: circuit:pathmeter_availability:ratio + 0
        eval_time: 10m
        exp_samples: [{ labels: '{circuit="a"}', value: 0.75 }]
      - expr: round(circuit:pathmeter_availability:ratio_1d * 1000)
        eval_time: 10m
        exp_samples: [{ labels: '{circuit="a"}', value: 750 }]

  - name: circuits
    interval: 1m
    input_series:
      - { series: 'pathmeter_circuit_state{instance="p",circuit="down",state="unavailable"}', values: 1x12 }
      - { series: 'pathmeter_circuit_state{instance="p",circuit="blip",state="unavailable"}', values: 0x10 1 }
      - { series: 'pathmeter_circuit_state{instance="p",circuit="blind",state="unmeasured"}', values: 1x12 }
      - { series: 'pathmeter_circuit_state{instance="p",circuit="planned",state="unmeasured"}', values: 1x12 }
      - { series: 'pathmeter_sampling_done{instance="p",circuit="planned"}', values: 0x12 }
      - { series: 'pathmeter_circuit_verdict{instance="p",circuit="down",verdict="fail"}', values: 1x12 }
      - { series: 'pathmeter_circuit_verdict{instance="p",circuit="blip",verdict="fail"}', values: 0x12 }
    alert_rule_test:
      - eval_time: 11m
        alertname: PathmeterCircuitUnavailable
        exp_alerts:
          - exp_labels: { severity: critical, instance: p, circuit: down, state: unavailable }
            exp_annotations: { summary: down at p is unavailable }
      - eval_time: 11m
        alertname: PathmeterCircuitUnmeasured
        exp_alerts:
          - exp_labels: { severity: warning, instance: p, circuit: blind, state: unmeasured }
            exp_annotations: { summary: blind at p is not being measured }
      - eval_time: 11m
        alertname: PathmeterObjectiveMissed
        exp_alerts:
          - exp_labels: { severity: warning, instance: p, circuit: down, verdict: fail }
            exp_annotations: { summary: down at p would fail if its run ended now }

  - name: probes
    interval: 1m
    input_series:
      - { series: 'up{job="pathmeter",instance="gone"}', values: 0x12 }
      - { series: 'up{job="pathmeter",instance="well"}', values: 1x12 }
      - { series: 'pathmeter_build_info{instance="empty"}', values: 1x12 }
      - { series: 'pathmeter_build_info{instance="well"}', values: 1x12 }
      - { series: 'pathmeter_circuit_info{instance="well",circuit="a"}', values: 1x12 }
      - { series: 'pathmeter_healthy{instance="full"}', values: 0x12 }
      - { series: 'pathmeter_healthy{instance="well"}', values: 1x12 }
      - { series: 'pathmeter_on_change_failures_total{instance="mute"}', values: 0x5 1x6 }
      - { series: 'pathmeter_on_change_failures_total{instance="well"}', values: 3x12 }
    alert_rule_test:
      - eval_time: 11m
        alertname: PathmeterProbeDown
        exp_alerts:
          - exp_labels: { severity: critical, job: pathmeter, instance: gone }
            exp_annotations: { summary: The probe gone cannot be scraped }
      - eval_time: 11m
        alertname: PathmeterProbeSeesNoCircuit
        exp_alerts:
          - exp_labels: { severity: warning, instance: empty }
            exp_annotations: { summary: The probe empty has found no circuit }
      - eval_time: 11m
        alertname: PathmeterProbeUnhealthy
        exp_alerts:
          - exp_labels: { severity: critical, instance: full }
            exp_annotations: { summary: The probe full cannot store or has stalled; see its /healthz }
      - eval_time: 11m
        alertname: PathmeterOnChangeFailing
        exp_alerts:
          - exp_labels: { severity: warning, instance: mute }
            exp_annotations: { summary: --on-change fails on mute; see pathmeter.log in its run folder }
