title: Pay benchmark 2027 (made up)
columns:
  role: { type: [Analyst, Chief executive, Engineer, Nurse], label: Job title }
  base: { type: "uint32[10000..900000]", label: Base pay }
min-contributors: 5
min-owners: 5
max-share: 0.25
questions:
  market:
    group-by: role
    by: base
    quantiles: [0.25, 0.5, 0.75]
    interpolate: true
    mean: base
    count-owners: true
  mine: { group-by: role, by: "base:desc", ranks: true }
