title: Pay equity 2027 (made up)
columns:
  gender: [F, M, X] # a list is a choice
  role:
    type: [Analyst, Chief executive, Engineer, Nurse]
    label: Job title # the page shows it, and a file's heading may use it
    help: The nearest match to what the person does
  base:
    type: uint32[10000..900000]
    label: Base pay
  bonus: uint32[0..900000]?
min-contributors: 5
min-owners: 5
overlap: trim
questions:
  gender: { group-by: gender, count: true, mean: [base, bonus] }
  role: { group-by: role, count: true, mean: [base, bonus] }
  both: { group-by: [role, gender], count: true, mean: [base, bonus] }
