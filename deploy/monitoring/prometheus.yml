# Scrapes every container of the compose file's 'silo' service. Elsewhere, list the silos' HTTP ports under static_configs.
global:
  scrape_interval: 15s
rule_files:
  - alerts.yml
scrape_configs:
  - job_name: nlssweep
    dns_sd_configs:
      - {names: [silo], type: A, port: 8080}
