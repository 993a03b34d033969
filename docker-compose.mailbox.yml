# Adds a mailbox to either of the other Compose files, with alpha as the inviter. See docs/docker.md.
services:
  alpha:
    environment:
      MAILBOX_URL: ${BLINDSORT_MAILBOX_URL:-http://localhost:8080}
    secrets: [{ source: roster, target: /roster }]

  mailbox:
    extends: { file: docker/services.yml, service: role }
    entrypoint: [node, /app/docker/mailbox.js]
    working_dir: /mail
    environment:
      OPTIONS: ${BLINDSORT_MAILBOX_OPTIONS:-}
    volumes: [mail:/mail]
    networks: [default, outside]
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      setup: { condition: service_completed_successfully }

secrets:
  roster: { file: "${BLINDSORT_ROSTER:?Set BLINDSORT_ROSTER to a table with a column called name}" }

networks:
  outside:

volumes:
  mail:
