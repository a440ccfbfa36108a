# PostgreSQL and any number of silos on one machine. See docs/cluster.md.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 16)" > .env
#   docker compose up --build --detach --scale silo=2
#   docker compose run --rm client submit sweeps/kicked-soliton.yaml --wait

x-nlssweep: &nlssweep
  image: nlssweep
  environment:
    NLSSWEEP_DATABASE: ${COMPOSE_DATABASE:-postgres://nlssweep@database:5432/nlssweep}
    NLSSWEEP_TLS: /tls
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

volumes:
  database:
  tls:
