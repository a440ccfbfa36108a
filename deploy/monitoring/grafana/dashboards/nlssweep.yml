apiVersion: 1
providers:
  - name: nlssweep
    options: {path: /etc/grafana/provisioning/dashboards}
