global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: freightmarket
    # Docker's DNS gives one address for each replica, so scaling needs no change here.
    dns_sd_configs:
      - names: [silo]
        type: A
        port: 9464
        refresh_interval: 5s
