// A study of made-up pay.

export const STUDY = `title: Pay survey 2027
columns:
  gender: [F, M, X]
  role:
    type: [Analyst, "Nurse, senior", 0420]
    label: Job title
    help: The nearest match to what the person does
  base: uint32[10000..900000]
min-rows: 2
questions:
  gap: { group-by: gender, count: true, mean: [base] }
  mine: { by: "base:desc", ranks: true }
  market: { group-by: role, by: base, quantiles: [0.5], interpolate: true }
`;

export const EMPLOYERS = {
  "a.csv": "gender,Job title,base\nF,Analyst,50000\nM,0420,61000\n",
  "b.csv": 'gender,role,base\nF,"Nurse, senior",40001\nM,Analyst,70001\n',
  "c.csv": "gender,role,base\nX,0420,30000\n",
};

export const ANSWERS = {
  gap: "gender,count,mean_base\nF,2,45000.50\nM,2,65500.50\n",
  market: "role,quantile,base\nAnalyst,0.5,60000.5\n0420,0.5,45500\n",
  a: "gender,Job title,base,rank\nF,Analyst,50000,3\nM,0420,61000,2\n",
};
