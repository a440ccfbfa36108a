# PostgreSQL and any number of silos on one machine. See docs/cluster.md.
#
#   printf 'POSTGRES_PASSWORD=%s\nNLSSWEEP_TOKEN=%s\n' $(openssl rand -hex 16) $(openssl rand -hex 16) > .env
#   docker compose up --build --detach --scale silo=2
#   docker compose run --rm client submit sweeps/kicked-soliton.yaml --wait
#
# With the token in .env, the dashboard is at localhost:8080/?token=TOKEN. For Prometheus (9090), Grafana (3000) and Jaeger (16686),
# add OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=http://jaeger:4317 to .env, and --profile monitoring before 'up'.

x-nlssweep: &nlssweep
  image: nlssweep
  environment:
    NLSSWEEP_DATABASE: ${COMPOSE_DATABASE:-postgres://nlssweep@database:5432/nlssweep}
    NLSSWEEP_TLS: /tls
    NLSSWEEP_TOKEN: ${NLSSWEEP_TOKEN:-}
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: ${OTEL_EXPORTER_OTLP_TRACES_ENDPOINT:-}
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in the file .env}
  volumes:
    - tls:/tls
  depends_on:
    database:
      condition: service_started
    certificates:
      condition: service_completed_successfully

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: nlssweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in the file .env}
    volumes:
      - database:/var/lib/postgresql/data

  certificates:
    image: nlssweep
    build:
      context: .
      dockerfile: deploy/Dockerfile
    entrypoint: [sh, -c, test -f /tls/member.key || nlssweep certificates /tls]
    volumes:
      - tls:/tls

  silo:
    <<: *nlssweep
    command: [silo, --listen, "${COMPOSE_LISTEN:-0.0.0.0}"]
    restart: unless-stopped
    stop_grace_period: 30s

  client:
    <<: *nlssweep
    profiles: [client]
    working_dir: /data
    volumes:
      - tls:/tls:ro
      - .:/data

  dashboard:
    <<: *nlssweep
    command: [dashboard, --listen, 0.0.0.0, --port, "8080"]
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]

  prometheus:
    image: prom/prometheus:v3.5.0
    profiles: [monitoring]
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./deploy/monitoring:/etc/prometheus:ro

  grafana:
    image: grafana/grafana:12.1.0
    profiles: [monitoring]
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
    volumes:
      - ./deploy/monitoring/grafana:/etc/grafana/provisioning:ro

  jaeger:
    image: jaegertracing/jaeger:2.9.0
    profiles: [monitoring]
    restart: unless-stopped
    ports: ["127.0.0.1:16686:16686"]

volumes:
  database:
  tls:
