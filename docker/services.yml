# What the two Compose files have in common. Paths are relative to this folder.
services:
  base:
    image: blindsort
    pull_policy: never
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  # Runs as root, to let the roles' group write to out/ whoever owns it. It sees no key.
  setup:
    extends: { service: base }
    build: ..
    entrypoint: [node, /app/docker/setup.js]
    user: "0:65532"
    cap_add: [CHOWN, FOWNER]
    network_mode: none
    volumes: [board:/board, ../out:/out]

  # A role's key is in its own /tmp, in memory, or for a survey in its own volume.
  # The board holds the fingerprints and the job.
  role:
    extends: { service: base }
    user: "${BLINDSORT_UID:-65532}:65532"
    working_dir: /out
    environment:
      SEALED: ${BLINDSORT_SEALED:-}
      ROSTER: ${BLINDSORT_ROSTER:-}
    tmpfs: [/tmp]
    volumes: [board:/board]

  party:
    extends: { service: role }
    entrypoint: [node, /app/docker/party.js]

  orchestrator:
    extends: { service: role }
    entrypoint: [node, /app/docker/orchestrator.js]
    environment:
      JOB: ${BLINDSORT_JOB:-}
      STUDY: ${BLINDSORT_STUDY:-}
      OWN_SAMPLE: ${BLINDSORT_SAMPLE:-}
      OPTIONS: ${BLINDSORT_ORCHESTRATOR_OPTIONS:-}
    volumes: [../out:/out]
    # Hides the owners' results.
    tmpfs: [/out/ranks, /out/to]
