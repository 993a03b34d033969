# Two parties and the orchestrator. See docs/docker.md.
services:
  setup:
    extends: { file: docker/services.yml, service: setup }

  alpha:
    extends: { file: docker/services.yml, service: party }
    command: [alpha]
    environment:
      OPTIONS: ${BLINDSORT_ALPHA_OPTIONS:-}
      OWN_INPUT: ${BLINDSORT_ALPHA:-}
    secrets: [{ source: alpha, target: /input/alpha.csv }, { source: inbox, target: /inbox }]
    volumes: [./out/ranks/alpha:/out, ./out/to/alpha:/to, alpha-key:/keys]
    depends_on:
      setup: { condition: service_completed_successfully }

  beta:
    extends: { file: docker/services.yml, service: party }
    command: [beta]
    environment:
      OPTIONS: ${BLINDSORT_BETA_OPTIONS:-}
      OWN_INPUT: ${BLINDSORT_BETA:-}
    secrets: [{ source: beta, target: /input/beta.csv }, { source: inbox, target: /inbox }]
    volumes: [./out/ranks/beta:/out, ./out/to/beta:/to, beta-key:/keys]
    depends_on:
      setup: { condition: service_completed_successfully }

  orchestrator:
    extends: { file: docker/services.yml, service: orchestrator }
    command: [alpha, beta]
    secrets: [{ source: sample, target: /sample.csv }, { source: study, target: /study.yaml }]
    volumes: [orchestrator-key:/keys]
    depends_on: [alpha, beta]

# These are read-only mounts. For a missing volume, unlike a missing secret, recent versions of Compose make a folder.
secrets:
  alpha: { file: "${BLINDSORT_ALPHA:-./examples/alpha.csv}" }
  beta: { file: "${BLINDSORT_BETA:-./examples/beta.csv}" }
  sample: { file: "${BLINDSORT_SAMPLE:-./examples/sample.csv}" }
  study: { file: "${BLINDSORT_STUDY:-./docker/nothing}" }
  inbox: { file: "${BLINDSORT_SEALED:-./docker/nothing}" }

networks:
  default: { internal: true }

volumes:
  board:
  alpha-key:
  beta-key:
  orchestrator-key:
