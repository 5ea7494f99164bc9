# echo "KNIFEPLAN_TOKEN=$(openssl rand -hex 24)" > .env
# docker compose up --detach --scale worker=4

x-knifeplan: &knifeplan
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7.4-alpine
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    restart: unless-stopped
    ports:
      - 127.0.0.1:${KNIFEPLAN_REDIS_PORT:-6379}:6379
    volumes:
      - redis-data:/data
    healthcheck:
      # redis-cli exits 0 on an error reply too, such as the one given while the data loads.
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      timeout: 2s
      retries: 30

  worker:
    <<: *knifeplan
    command: [worker]
    environment:
      REDIS_URL: redis://redis:6379

  server:
    <<: *knifeplan
    command: [serve, --host, 0.0.0.0, --port, "8080"]
    environment:
      REDIS_URL: redis://redis:6379
      KNIFEPLAN_TOKEN: ${KNIFEPLAN_TOKEN:?put a long random KNIFEPLAN_TOKEN in .env}
    ports:
      - 127.0.0.1:${KNIFEPLAN_PORT:-8080}:8080
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:8080/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"
      interval: 10s
      timeout: 5s
      retries: 3

volumes:
  redis-data:
