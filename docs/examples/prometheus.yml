# Scrapes a fleet of probes. Each runs with --http 0.0.0.0:9464 and the token in pathmeter.token.
global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - prometheus-rules.yml

scrape_configs:
  - job_name: pathmeter
    authorization:
      credentials_file: pathmeter.token
    static_configs:
      - targets: ["probe-a.example.net:9464"]
        labels: { probe: a }
      - targets: ["probe-b.example.net:9464"]
        labels: { probe: b }
