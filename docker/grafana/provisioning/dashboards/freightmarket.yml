apiVersion: 1
providers:
  - name: FreightMarket
    type: file
    options: { path: /etc/freightmarket/dashboards }
