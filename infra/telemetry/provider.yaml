apiVersion: 1
providers:
  - name: RbiPlatform
    type: file
    options:
      path: /otel-lgtm/rbi-dashboard.json
