# Put FREIGHTMARKET_PASSWORD=... in docker/.env, then: docker compose up --build --scale silo=3
# Only Grafana, Prometheus and the live pages are published, and only on loopback.
version: "3.8"

x-freightmarket: &freightmarket
  image: freightmarket
  build: { context: .., dockerfile: docker/Dockerfile }
  environment:
    FREIGHTMARKET_CLUSTER: Host=postgres;Database=freightmarket;Username=freightmarket;Password=${FREIGHTMARKET_PASSWORD:?set it in docker/.env}
    # The compose network holds these containers alone.
    FREIGHTMARKET_TRUSTED_NETWORK: "true"
  depends_on:
    postgres: { condition: service_healthy }
  cap_drop: [ALL]

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: freightmarket
      POSTGRES_PASSWORD: ${FREIGHTMARKET_PASSWORD:?set it in docker/.env}
    # A silo uses up to 12 connections.
    command: ["-N", "300"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, freightmarket]
      interval: 2s
      retries: 30
    restart: unless-stopped

  silo:
    <<: *freightmarket
    command: [silo, --address, 0.0.0.0, --http-address, 0.0.0.0]
    deploy: { replicas: 2 }
    # Each replica gets a free port; `docker compose ps` shows which.
    ports: ["127.0.0.1::9464"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9464 && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '200 OK' <&3"]
      interval: 10s
    stop_grace_period: 25s
    restart: unless-stopped

  # docker compose run --rm --user "$(id -u)" client run examples/market.json --out out/market
  client:
    <<: *freightmarket
    profiles: [client]
    working_dir: /work
    volumes: ["..:/work"]
    command: [runs]

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${FREIGHTMARKET_PASSWORD:?set it in docker/.env}
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/freightmarket/dashboards/rounds.json
    volumes: ["./grafana/provisioning:/etc/grafana/provisioning:ro", "./grafana/dashboards:/etc/freightmarket/dashboards:ro"]
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  postgres:
  prometheus:
