# The bot with Redis and two workers. `skill-review setup` writes .env. See docs/bot.md.
x-bot: &bot
  build: .
  env_file: .env
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  # Longer than a review may take, so that stopping can finish the ones in hand.
  stop_grace_period: 6m
  depends_on: [redis]
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]

services:
  server:
    <<: *bot
    environment:
      REDIS_URL: redis://redis:6379
      REVIEW_CONCURRENCY: 0
    # For a proxy on this machine that adds TLS and passes on /webhook.
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *bot
    command: [worker]
    environment:
      REDIS_URL: redis://redis:6379
      METRICS_PORT: 3000
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: ['queue:/data']

volumes:
  queue:
