title: 13-week bills (made up)
columns:
  rate: { type: "decimal(3)[0..20]", label: Discount rate }
  millions: { type: "uint32[1..2000]", label: Amount in millions }
by: rate
fill: millions:2000
pad-rows: 5
min-contributors: 10
security: malicious
