# The distributed platform. Run infra/secrets once, then: docker compose up --build
# Every port is published on loopback only. Put a TLS proxy in front before others connect.

x-service: &service
  image: rbiplatform
  pull_policy: never
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    RBI_DATABASE: Host=postgres;Database=rbi;Username=rbi;Password=${POSTGRES_PASSWORD:?run infra/secrets first};Maximum Pool Size=30
    RBI_BROKER: amqp://rbi:${RABBITMQ_PASSWORD:?run infra/secrets first}@rabbitmq:5672/
    RBI_ADMIN_KEY: ${RBI_ADMIN_KEY:?run infra/secrets first}
    RBI_WEBHOOK_URL: ${RBI_WEBHOOK_URL:-}
    RBI_ACTIONS_WEBHOOK_URL: ${RBI_ACTIONS_WEBHOOK_URL:-}
    RBI_WEBHOOK_SECRET: ${RBI_WEBHOOK_SECRET:-}
    RBI_OIDC_AUTHORITY: ${RBI_OIDC_AUTHORITY:-}
    RBI_OIDC_CLIENT_ID: ${RBI_OIDC_CLIENT_ID:-}
    RBI_OIDC_CLIENT_SECRET: ${RBI_OIDC_CLIENT_SECRET:-}
    RBI_OIDC_AUDIENCE: ${RBI_OIDC_AUDIENCE:-}
    RBI_OIDC_CLIENTS: ${RBI_OIDC_CLIENTS:-}
    RBI_OIDC_ISSUERS: ${RBI_OIDC_ISSUERS:-}
    RBI_OIDC_ROLE_CLAIM: ${RBI_OIDC_ROLE_CLAIM:-}
    RBI_OIDC_ROLES: ${RBI_OIDC_ROLES:-}
    RBI_TRUSTED_PROXIES: ${RBI_TRUSTED_PROXIES:-}
    RBI_REQUESTS_PER_SECOND: ${RBI_REQUESTS_PER_SECOND:-}
    OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
    TZ: ${TZ:-UTC}
  depends_on:
    postgres: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }
  healthcheck:
    test: [CMD, /app/ready]
    interval: 10s
    timeout: 8s
    start_period: 60s

services:
  ingestion:
    <<: *service
    # This one builds the image that all five run.
    build:
      context: .
      dockerfile: infra/Dockerfile
    command: [--services, ingestion]
    ports: ["127.0.0.1:5081:8080"]

  updating:
    <<: *service
    command: [--services, updating]

  forecasting:
    <<: *service
    command: [--services, forecasting]

  design-optimization:
    <<: *service
    command: [--services, design-optimization]

  reporting:
    <<: *service
    command: [--services, reporting]
    ports: ["127.0.0.1:5080:8080"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, max_connections=300, -c, shared_buffers=256MB, -c, max_wal_size=2GB, -c, work_mem=16MB, -c, jit=off]
    shm_size: 256mb
    environment:
      POSTGRES_USER: rbi
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run infra/secrets first}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --data-checksums
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rbi]
      interval: 5s
      retries: 20

  rabbitmq:
    # RabbitMQ cannot skip a minor version, nor go back one. The manual's page on operations says how to move on.
    image: rabbitmq:${RABBITMQ_VERSION:-4.3}
    # The node's name, and so its data folder, comes from the host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: rbi
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run infra/secrets first}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    ports: ["127.0.0.1:5672:5672"]
    healthcheck:
      # As the broker's own user: run as root during the first start, this would create a cookie that the broker cannot read.
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 10s
      timeout: 10s
      retries: 20

  # OTEL_EXPORTER_OTLP_ENDPOINT=http://telemetry:4317 docker compose --profile telemetry up
  telemetry:
    profiles: [telemetry]
    image: grafana/otel-lgtm:latest
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "false"
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run infra/secrets first}
    volumes:
      - telemetry:/data
      - ./infra/telemetry/provider.yaml:/otel-lgtm/grafana/conf/provisioning/dashboards/rbi.yaml:ro
      - ./infra/telemetry/dashboard.json:/otel-lgtm/rbi-dashboard.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  rabbitmq:
  telemetry:
